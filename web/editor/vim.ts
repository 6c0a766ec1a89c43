import { Prec, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { Vim, vim } from '@replit/codemirror-vim';

const theme = EditorView.theme({
  '.cm-vim-panel': { minHeight: '24px', alignItems: 'center', fontFamily: 'var(--orrery-font-mono)' },
  '.cm-vim-panel input': { color: 'inherit', font: 'inherit' },
  '.cm-vim-panel input:focus-visible': { outline: 'none' },
  '.cm-vim-message': { color: 'inherit !important' },
  '&.cm-focused .cm-fat-cursor': {
    background: 'var(--orrery-accent) !important',
    color: 'var(--orrery-background) !important',
  },
  '&:not(.cm-focused) .cm-fat-cursor': { outline: '1px solid var(--orrery-accent) !important' },
});

/** Vim's keys, which come before the editor's own. `:w` calls `save`. */
export function vimKeys(save: () => void): Extension {
  Vim.defineEx('write', 'w', save);
  return [Prec.high(vim({ status: true })), theme];
}
