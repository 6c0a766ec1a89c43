import { StateEffect, StateField } from '@codemirror/state';
import { showPanel, type EditorView } from '@codemirror/view';

const setNotice = StateEffect.define<string>();

/** A line of text under the code. It disappears when the user edits or moves the cursor. */
export const notices = StateField.define<string>({
  create: () => '',
  update: (notice, { effects, docChanged, selection }) =>
    effects.find((effect) => effect.is(setNotice))?.value ?? (docChanged || selection ? '' : notice),
  provide: (field) =>
    showPanel.from(field, (textContent) =>
      textContent
        ? () => ({
            dom: Object.assign(document.createElement('div'), { className: 'cm-notice', role: 'status', textContent }),
          })
        : null,
    ),
});

export const showNotice = (view: EditorView, text: string): void => view.dispatch({ effects: setNotice.of(text) });
