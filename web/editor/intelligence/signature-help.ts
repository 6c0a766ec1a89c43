import { Prec, StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, keymap, showTooltip, type Command, type Tooltip, type ViewUpdate } from '@codemirror/view';
import { namedCommands, type EditorContext } from '../editor-context.ts';
import type { Signature, SignatureTrigger } from '../typescript/api.ts';
import { ask } from './connection.ts';
import { signatureCard } from './symbol-card.ts';

const show = StateEffect.define<Tooltip | null>();

const card = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, changes }) {
    const next = effects.find((effect) => effect.is(show));
    return next ? next.value : shown && !changes.empty ? { ...shown, pos: changes.mapPos(shown.pos) } : shown;
  },
  provide: (field) => showTooltip.from(field),
});

const cardFor = (signature: Signature, pos: number): Tooltip => ({
  pos,
  above: true,
  strictSide: true,
  create: () => ({ dom: signatureCard(signature) }),
});

/** Shows a function's parameters while its arguments are being typed. */
export function signatureHelp(editor: EditorContext): Extension {
  /** The question that is waiting for its answer. An answer to any other is out of date. */
  let waiting: object | undefined;
  let shownText = '';

  async function request(view: EditorView, trigger: SignatureTrigger) {
    const own = (waiting = {});
    const { state } = view;
    const { head } = state.selection.main;
    const found = await ask(editor, state, (service, path) => service.signature(path, head, trigger)).catch(() => {});
    if (waiting !== own) return;
    waiting = undefined;
    const shown = view.state.field(card, false);
    if (!found || view.state.doc !== state.doc) return void close(view);
    if (shown && shownText === found.parts.join('\n')) return;
    shownText = found.parts.join('\n');
    const announcement = EditorView.announce.of(found.parts[1] || found.parts.join(''));
    view.dispatch({ effects: [show.of(cardFor(found, shown?.pos ?? head)), announcement] });
  }

  const close: Command = (view) => {
    waiting = undefined;
    const isShown = !!view.state.field(card, false);
    if (isShown) view.dispatch({ effects: show.of(null) });
    return isShown;
  };

  function follow({ view, state, startState, transactions, docChanged, selectionSet, focusChanged }: ViewUpdate) {
    const { head } = state.selection.main;
    const lineOf = ({ doc, selection }: typeof state) => doc.lineAt(selection.main.head).number;
    const typed = transactions.some((one) => one.isUserEvent('input.type')) && state.sliceDoc(head - 1, head);
    // On a later line, the card would cover the code that has just been written.
    if ((focusChanged && !view.hasFocus) || lineOf(state) !== lineOf(startState)) close(view);
    else if (typed === '(' || (typed === ',' && !waiting && !state.field(card))) void request(view, typed);
    else if ((docChanged || selectionSet) && (waiting || state.field(card))) void request(view, 'retrigger');
  }

  const open: Command = (view) => (void request(view, 'invoked'), true);
  return [
    card,
    EditorView.updateListener.of(follow),
    namedCommands.of({ signature: open }),
    Prec.high(
      keymap.of([
        { key: 'Mod-Shift-Space', run: open },
        { key: 'Escape', run: close },
      ]),
    ),
  ];
}
