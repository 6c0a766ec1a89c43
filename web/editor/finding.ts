import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

const searchTheme = EditorView.theme({
  '.cm-panel.cm-search': {
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'center',
    gap: '4px',
    padding: '6px 32px 6px 10px',
  },
  '.cm-panel.cm-search :is(input, button, label)': { margin: '0' },
  '.cm-panel.cm-search .cm-textfield': { flex: '1 1 150px' },
  '.cm-panel.cm-search label': {
    display: 'flex',
    alignItems: 'center',
    gap: '2px',
    height: '24px',
    padding: '0 3px',
    fontSize: 'inherit',
  },
  '.cm-panel.cm-search [name=close]': { top: '6px' },
});

export const finding: Extension = [searchTheme, search({ top: true }), keymap.of(searchKeymap)];
