import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, keymap, showPanel, ViewPlugin, type Panel } from '@codemirror/view';
import { html, render } from 'lit';
import { count, placeOf } from '../../../project/wording.ts';
import type { EditorContext } from '../editor-context.ts';
import { showNotice } from '../notice.ts';
import type { Reference } from '../typescript/api.ts';
import { ask } from './connection.ts';

const setList = StateEffect.define<Reference[] | undefined>();

const theme = EditorView.theme({
  '.cm-references header': { padding: '6px 36px 4px 12px', fontWeight: '600' },
  '.cm-references ul': { maxHeight: 'min(170px, 25vh)', margin: '0', padding: '0 4px 4px', overflow: 'auto' },
  '.cm-references li': { display: 'block' },
  '.cm-references li button': {
    display: 'flex',
    gap: '16px',
    width: '100%',
    padding: '4px 8px',
    border: 'none',
    borderRadius: '4px',
    background: 'none',
    color: 'inherit',
    font: 'inherit',
    textAlign: 'left',
    cursor: 'pointer',
  },
  '.cm-references li button:is(:hover, :focus)': { background: 'var(--orrery-selected)' },
  '.cm-references :is(code, span)': { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  '.cm-references code': { flex: '1', font: '12px var(--orrery-font-mono)', fontVariantLigatures: 'none' },
  '.cm-references span': { maxWidth: '50%', color: 'var(--orrery-muted)' },
  '.cm-references b': { color: 'var(--orrery-accent)' },
});

/** Lists the places where a symbol is used, under the code. The list stays while the user visits them. */
export function referenceList(editor: EditorContext) {
  // Each file has a state of its own, so the list is kept outside them.
  let current: Reference[] | undefined;

  const set = (view: EditorView, list?: Reference[]) => view.dispatch({ effects: setList.of((current = list)) });
  const close = (view: EditorView) => !!current && (set(view), view.focus(), true);

  function panelFor(view: EditorView, list: Reference[]): Panel {
    const dom = Object.assign(document.createElement('section'), {
      className: 'cm-references',
      ariaLabel: 'References',
    });
    const row = ({ excerpt: [before, name, after], ...location }: Reference) =>
      html`<li>
        <button @click=${() => (editor.openLocation(location), view.focus())}>
          <code>${before}<b>${name}</b>${after}</code
          ><span>${placeOf({ file: location.file, line: location.line })}</span>
        </button>
      </li>`;
    render(
      html`<header>
          ${count(list.length, 'reference')} in ${count(new Set(list.map(({ file }) => file)).size, 'file')}
        </header>
        <ul>
          ${list.map(row)}
        </ul>
        <button class="cm-dialog-close" aria-label="Close the references" @click=${() => close(view)}>×</button>`,
      dom,
    );
    dom.addEventListener('keydown', (event) => {
      const rows = [...dom.querySelectorAll<HTMLElement>('li button')];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) rows.at((rows.indexOf(event.target as HTMLElement) + step) % rows.length)!.focus();
      if (step || (event.key === 'Escape' && close(view))) event.preventDefault();
    });
    return { dom };
  }

  const field = StateField.define<Reference[] | undefined>({
    create: () => current,
    update: (list, { effects }) => (effects.some((effect) => effect.is(setList)) ? current : list),
    provide: (field) => showPanel.from(field, (list) => (list ? (view) => panelFor(view, list) : null)),
  });

  const catchUp = ViewPlugin.define((view) => {
    queueMicrotask(() => view.state.field(field, false) !== current && set(view, current));
    return {};
  });

  async function find(view: EditorView, position: number): Promise<void> {
    const { state } = view;
    const found = await ask(editor, state, (service, path) => service.references(path, position));
    if (view.state.doc !== state.doc) return;
    const list = found.filter(({ file }) => editor.markOf(file) !== 'hidden');
    if (!list.length) return showNotice(view, 'No references were found.');
    set(view, list);
    if (view.hasFocus) view.dom.querySelector<HTMLElement>('.cm-references li button')?.focus({ preventScroll: true });
  }

  const extension: Extension = [field, catchUp, theme, keymap.of([{ key: 'Escape', run: close }])];
  return { extension, find };
}
