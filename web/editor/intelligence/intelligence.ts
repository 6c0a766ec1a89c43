import { Prec, StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import { namedCommands, type EditorContext } from '../editor-context.ts';
import { showNotice } from '../notice.ts';
import { offsetOf } from '../text-changes.ts';
import type { Definition, SymbolInfo } from '../typescript/api.ts';
import { checking } from './checking.ts';
import { completion } from './completion.ts';
import { ask } from './connection.ts';
import { otherFiles } from './other-files.ts';
import { referenceList } from './reference-list.ts';
import { renameSymbol } from './rename.ts';
import { signatureHelp } from './signature-help.ts';
import { symbolCard } from './symbol-card.ts';

const MAX_EXCERPT = 3000;

const cardAt = (pos: number, info: SymbolInfo): Tooltip => ({
  pos,
  above: true,
  create: () => ({ dom: symbolCard(info) }),
});

const pin = StateEffect.define<Tooltip | null>();

/** A card that the keyboard asked for. It stays until the cursor moves. */
const pinnedCard = StateField.define<Tooltip | null>({
  create: () => null,
  update(card, { effects, docChanged, selection }) {
    const pinned = effects.find((effect) => effect.is(pin));
    return pinned ? pinned.value : docChanged || selection ? null : card;
  },
  provide: (field) => showTooltip.from(field),
});

const unpin = (view: EditorView) => !!view.state.field(pinnedCard) && (view.dispatch({ effects: pin.of(null) }), true);

function pinCard(view: EditorView, position: number, info: SymbolInfo): void {
  view.dispatch({ effects: [pin.of(cardAt(position, info)), EditorView.announce.of(info.signature)] });
}

/** Completion, hover, diagnostics, signatures, definitions, references and renaming. */
export function intelligence(editor: EditorContext): Extension {
  const infoAt = (view: EditorView, position: number) =>
    ask(editor, view.state, (service, path) => service.hover(path, position));

  async function showInfo(view: EditorView, position: number) {
    const { doc } = view.state;
    const info = await infoAt(view, position);
    if (info && view.state.doc === doc) pinCard(view, info.from, info);
  }

  async function goToDefinition(view: EditorView, position: number) {
    const { doc } = view.state;
    const found = await ask<Definition | undefined>(editor, view.state, (service, path) =>
      service.definition(path, position),
    );
    if (view.state.doc !== doc) return;
    if (!found) return showNotice(view, 'No definition was found.');
    if ('library' in found) {
      const signature = found.excerpt.slice(0, MAX_EXCERPT);
      return pinCard(view, position, { signature, documentation: `Defined in \`${found.library}\`` });
    }
    if (found.location.file !== editor.path()) return editor.openLocation(found.location);
    view.dispatch({ selection: { anchor: offsetOf(doc, found.location) }, scrollIntoView: true });
  }

  const start = (action: typeof showInfo, view: EditorView, position = view.state.selection.main.head) => {
    action(view, position).catch((error: Error) => showNotice(view, `Types are unavailable: ${error.message}`));
    return true;
  };

  const list = referenceList(editor);
  const definition = (view: EditorView) => start(goToDefinition, view);
  const references = (view: EditorView) => start(list.find, view);
  const rename = (view: EditorView) => start((view, position) => renameSymbol(editor, view, position), view);

  return [
    namedCommands.of({ definition, references, rename }),
    signatureHelp(editor),
    list.extension,
    otherFiles(editor),
    checking(editor),
    completion(editor),
    pinnedCard,
    hoverTooltip(
      async (view, position) => {
        const info = await infoAt(view, position).catch(() => undefined);
        // A name that TypeScript does not know has an error to show, and "any" would add nothing to it.
        return info && info.signature !== 'any' ? { ...cardAt(info.from, info), end: info.to } : null;
      },
      { hideOnChange: true },
    ),
    Prec.high(
      keymap.of([
        { key: 'F12', run: definition, shift: references },
        { key: 'F2', run: rename },
        { key: 'Shift-F1', run: (view) => start(showInfo, view) },
        { key: 'Escape', run: unpin },
      ]),
    ),
    // Ctrl or Cmd with a click goes to the definition, which leaves Alt for another cursor.
    EditorView.clickAddsSelectionRange.of((event) => event.altKey),
    EditorView.domEventHandlers({
      click(event, view) {
        if ((event.ctrlKey || event.metaKey) && view.state.selection.main.empty) start(goToDefinition, view);
      },
      blur: (_event, view) => void setTimeout(() => view.state.field(pinnedCard, false) && unpin(view)),
    }),
  ];
}
