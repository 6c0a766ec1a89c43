import { highlightSelectionMatches } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { namedCommands, type EditorContext } from '../editor-context.ts';
import { finding } from '../finding.ts';
import { expandEmmet } from './emmet.ts';
import { suggestions } from './suggestions.ts';

/** The help with editing that needs no TypeScript. An embed loads it when its editor first gets the focus. */
export const assists = (editor: EditorContext): Extension => [
  finding,
  highlightSelectionMatches({ minSelectionLength: 2 }),
  suggestions(editor),
  namedCommands.of({ emmet: expandEmmet }),
  keymap.of([{ key: 'Alt-Enter', run: expandEmmet }]),
];
