import { acceptCompletion } from '@codemirror/autocomplete';
import { indentLess, indentMore } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import { showNotice } from './notice.ts';

const HINT = 'Press Escape, then Tab, to leave the editor.';
const PASSIVE_KEYS = new Set(['Tab', 'Shift', 'Control', 'Alt', 'Meta']);

/** Editors in which the user has pressed a key, since arriving or since the last Escape. */
const engaged = new WeakSet<EditorView>();
const hinted = new WeakSet<EditorView>();

const insertIndent: Command = (view) => {
  const { state } = view;
  if (state.selection.ranges.some((range) => !range.empty)) return indentMore(view);
  view.dispatch(state.replaceSelection(state.facet(indentUnit)), { scrollIntoView: true, userEvent: 'input' });
  return true;
};

const whenEngaged =
  (indent: Command): Command =>
  (view) => {
    if (view.state.readOnly || !engaged.has(view)) return false;
    indent(view);
    if (!hinted.has(view)) showNotice(view, HINT);
    hinted.add(view);
    return true;
  };

/**
 * Tab indents once the user has started editing. For a user who is only tabbing through the page, or has pressed
 * Escape, it moves the focus on as usual.
 */
export const tabKey: Extension = [
  Prec.highest(
    EditorView.domEventObservers({
      keydown({ key }, view) {
        if (key === 'Escape') engaged.delete(view);
        else if (!PASSIVE_KEYS.has(key)) engaged.add(view);
      },
      mouseup(_event, view) {
        if (!view.state.selection.main.empty) engaged.add(view);
      },
      blur: (_event, view) => void engaged.delete(view),
    }),
  ),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'Tab', run: whenEngaged(insertIndent), shift: whenEngaged(indentLess) },
  ]),
  EditorView.contentAttributes.of({ 'aria-description': HINT }),
];
