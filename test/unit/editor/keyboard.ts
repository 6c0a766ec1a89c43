import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState, Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { editing } from '../../../web/editor/editing.ts';
import { modeFor } from '../../../web/editor/modes/modes.ts';
import { typeOver } from '../../../web/editor/type-over.ts';

const NAMED_KEYS = { '\n': 'Enter', '⌫': 'Backspace' };
const STEPS = { '◁': -1, '▷': 1 };

/**
 * Presses keys in a file with the editor's own extensions, and returns its text. The cursor starts at `‸`. Node has no
 * DOM, so this hands each key to the key bindings and input handlers in the order that CodeMirror's view does.
 */
export async function typeInto(path, text, keys) {
  const doc = text.replace('‸', '');
  const extensions = [typeOver, editing(doc), await modeFor(path).load()];
  const view = {
    state: EditorState.create({ doc, selection: { anchor: Math.max(0, text.indexOf('‸')) }, extensions }),
    dispatch(...specs) {
      const last = specs.flat().at(-1);
      view.state = (last instanceof Transaction ? last : view.state.update(...specs)).state;
    },
  };
  for (const key of keys) {
    ensureSyntaxTree(view.state, view.state.doc.length, 20_000);
    const { state } = view;
    const { from, to } = state.selection.main;
    const insert = () => state.update(state.replaceSelection(key), { userEvent: 'input.type' });
    if (key in STEPS) view.dispatch({ selection: { anchor: from + STEPS[key] }, userEvent: 'select' });
    else if (key in NAMED_KEYS) {
      const bindings = state.facet(keymap).flat();
      bindings.some((binding) => binding.key === NAMED_KEYS[key] && binding.run(view));
    } else if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, key, insert))) {
      view.dispatch(insert());
    }
  }
  return view.state.doc.toString();
}
