import { isolateHistory } from '@codemirror/commands';
import { Annotation, Compartment, EditorState, type Extension, type StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Files } from '../../protocol/files.ts';
import { labelled } from './appearance.ts';
import { editing } from './editing.ts';
import { editableText, storedAfter } from './line-endings.ts';
import { fileMode } from './modes/file-mode.ts';
import { changesTo } from './text-changes.ts';

interface Document {
  /** The file's text, with its own line breaks. */
  stored: string;
  /** The text as the editor's owner last gave it, before any edits that were made in the view. */
  original: string;
  /** The path that its mode and label were chosen for. */
  configuredAs?: string;
  /** The editor's state when this document was last shown. It is out of date while the document is in the view. */
  state: EditorState;
  scroll?: StateEffect<unknown>;
}

/** Marks a transaction that only says that some file of the project has changed. */
export const filesChanged = Annotation.define<boolean>();

const fromOutside = Annotation.define<boolean>();
const perPath = new Compartment();

/** One view over many files, each with its own undo history, cursor and scroll position. */
export class Documents {
  readonly view: EditorView;
  /** The file in the view. */
  path?: string;
  readonly #documents = new Map<string, Document>();
  readonly #extensions: Extension;
  #shown?: Document;

  constructor(root: ShadowRoot, extensions: Extension, onEdit: (path: string, text: string) => void) {
    this.#extensions = extensions;
    this.view = new EditorView({
      root,
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        for (const edit of transactions) {
          if (!edit.docChanged || edit.annotation(fromOutside) || !this.#shown) continue;
          this.#shown.stored = storedAfter(this.#shown.original, this.#shown.stored, edit.changes, edit.newDoc);
          onEdit(this.path!, this.#shown.stored);
        }
      },
    });
  }

  /** Shows a file as it is in `files`, or nothing if it is not text. Returns whether the view got another document. */
  show(files: Files, path: string): boolean {
    const text = Object.hasOwn(files, path) ? files[path] : undefined;
    const next = typeof text === 'string' ? (this.#documents.get(path) ?? this.#create(path, text)) : undefined;
    const switched = next !== this.#shown || (!!next && next.configuredAs !== path);
    this.path = next && path;
    if (next !== this.#shown) this.#switchTo(next);
    if (next && next.configuredAs !== path) {
      next.configuredAs = path;
      this.view.dispatch({ effects: perPath.reconfigure([fileMode(path), labelled(`Code of ${path}`)]) });
    }
    if (next && typeof text === 'string' && next.stored !== text) {
      next.original = next.stored = text;
      const changes = changesTo(this.view.state.doc, editableText(text));
      this.view.dispatch({ changes, annotations: [fromOutside.of(true), isolateHistory.of('full')] });
    }
    for (const known of this.#documents.keys()) if (!Object.hasOwn(files, known)) this.#documents.delete(known);
    return switched;
  }

  rename(from: string, to: string): void {
    const document = this.#documents.get(from);
    if (!document) return;
    this.#documents.delete(from);
    this.#documents.set(to, document);
    if (this.path === from) this.path = to;
  }

  #create(path: string, stored: string): Document {
    const doc = editableText(stored);
    const state = EditorState.create({ doc, extensions: [this.#extensions, editing(doc), perPath.of([])] });
    const document = { stored, original: stored, state };
    this.#documents.set(path, document);
    return document;
  }

  #switchTo(next?: Document): void {
    const { view } = this;
    if (this.#shown) Object.assign(this.#shown, { state: view.state, scroll: view.scrollSnapshot() });
    this.#shown = next;
    view.setState(next?.state ?? EditorState.create());
    if (next?.scroll) view.dispatch({ effects: next.scroll });
    else view.scrollDOM.scrollTo(0, 0);
  }
}
