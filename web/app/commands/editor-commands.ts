import type { EditorCommand } from '../../editor/editor-context.ts';
import { shell } from '../state/shell.ts';

const inEditor = (name: EditorCommand) => () => shell.request(name, 'code');

/** Unless the user has chosen, lines wrap on a phone only. */
export const wrapsLines = (): boolean => shell.preferences.wrap ?? shell.narrow;

/** The editor itself listens for these commands' keys, so they work only while it has the focus. */
export const editorCommands = {
  definition: { label: 'Go to definition', keys: 'F12', run: inEditor('definition') },
  references: { label: 'Find references', keys: 'Shift+F12', run: inEditor('references') },
  rename: { label: 'Rename symbol', keys: 'F2', run: inEditor('rename') },
  signature: { label: 'Show the parameters', keys: 'Mod+Shift+Space', run: inEditor('signature') },
  emmet: { label: 'Expand Emmet abbreviation', keys: 'Alt+Enter', run: inEditor('emmet') },
};

export const editorSettings = {
  wrap: { label: 'Wrap long lines', keys: 'Alt+Z', isOn: wrapsLines, run: () => shell.prefer({ wrap: !wrapsLines() }) },
  vim: {
    label: 'Vim keys',
    isOn: () => shell.preferences.vim,
    run: () => shell.prefer({ vim: !shell.preferences.vim }),
  },
};
