import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput, indentUnit } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, dropCursor, highlightActiveLine, highlightActiveLineGutter, keymap } from '@codemirror/view';
import { appearance } from './appearance.ts';
import { notices } from './notice.ts';
import { supplied } from './supplied-text.ts';
import { tabKey } from './tab-key.ts';

const foldMarker = (open: boolean) =>
  Object.assign(document.createElement('span'), { className: open ? 'cm-foldMarker open' : 'cm-foldMarker' });

/** How a file's lines are indented: a tab, or two or four spaces. */
function indentOf(text: string): string {
  const first = /^(\t| {2,})[^\s*]/m.exec(text)?.[1];
  return first === '\t' || first === '    ' ? first : '  ';
}

export const editing = (text: string): Extension => [
  appearance,
  history(),
  foldGutter({ markerDOM: foldMarker }),
  drawSelection(),
  dropCursor(),
  EditorState.allowMultipleSelections.of(true),
  indentUnit.of(indentOf(text)),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  supplied,
  highlightActiveLine(),
  highlightActiveLineGutter(),
  notices,
  tabKey,
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...foldKeymap, ...lintKeymap]),
];
