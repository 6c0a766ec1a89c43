import { css, html, LitElement } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Files } from '../../protocol/files.ts';
import { copyEntry, deleteEntry, isPlainPage, showPage } from '../../project/file-actions.ts';
import type { Workspace } from '../../project/workspace.ts';
import { copyPath } from '../ui/copy-path.ts';
import { emit } from '../ui/emit.ts';
import '../ui/file-tree.ts';
import type { FileTree } from '../ui/file-tree.ts';
import { renderOnChange } from '../ui/subscription.ts';
import { addingRules } from './adding-rules.ts';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import type { FileMarks } from './inline-source.ts';

export interface Message {
  text: string;
  isError?: boolean;
  action?: { label: string; run(): unknown };
}

type Move = { from: string; to: string };

/**
 * An embed's file tree, and what its menu does. Fires `message` with a `Message` or nothing, and `file-chosen` with
 * `{ isNew }` when it has opened or created a file.
 */
@customElement('orrery-files-pane')
export class FilesPane extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) original!: Files;
  @property({ attribute: false }) marks!: FileMarks;
  @property() open = '';

  @query('orrery-file-tree') private tree!: FileTree;

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
  }

  get #rules() {
    return addingRules(this.marks, Object.keys(this.original));
  }

  async askForFile(): Promise<void> {
    await this.updateComplete;
    this.tree.create('file', this.#rules.folderNear(this.open));
  }

  override render() {
    const { workspace, marks } = this;
    const on =
      <Detail>(work: (detail: Detail) => Message | void | Promise<Message | void>) =>
      ({ detail }: CustomEvent<Detail>) =>
        this.#attempt(() => work(detail));
    return html`<orrery-file-tree
      .editable=${Boolean(marks.addable?.length)}
      .previewed=${Boolean(workspace.sandbox)}
      .rules=${this.#rules}
      .paths=${workspace.paths.filter((path) => !matchesAny(marks.hidden, path))}
      .selected=${this.open}
      .problems=${workspace.problems}
      @file-open=${({ detail }: CustomEvent<string>) => this.#open(detail)}
      @file-create=${on((path: string) => this.#create(path))}
      @file-copy=${on((move: Move) => this.#copy(move))}
      @file-move=${on((move: Move) => this.#move(move))}
      @file-delete=${on((entry: string) => this.#delete(entry))}
      @page-show=${on((file: string) => showPage(workspace, file))}
      @path-copy=${on(async (path: string) => ({ text: await copyPath(path) }))}
    ></orrery-file-tree>`;
  }

  async #attempt(work: () => Message | void | Promise<Message | void>) {
    try {
      emit(this, 'message', await work());
    } catch (error) {
      emit<Message>(this, 'message', { text: (error as Error).message, isError: true });
    }
  }

  #offer = (text: string, label: string, run: () => void | Promise<void>): Message => ({
    text,
    action: { label, run: () => this.#attempt(run) },
  });

  #offerPage(path: string) {
    if (isPlainPage(path)) return this.#offer(`Created ${path}.`, 'Show page', () => showPage(this.workspace, path));
  }

  #open(path: string) {
    this.workspace.openFile(path);
    emit(this, 'file-chosen', { isNew: false });
  }

  #create(path: string) {
    this.workspace.create(path);
    emit(this, 'file-chosen', { isNew: true });
    return this.#offerPage(path);
  }

  #copy({ from, to }: Move) {
    copyEntry(this.workspace, from, to, (path) => !matchesAny(this.marks.hidden, path));
    return this.#offerPage(to);
  }

  async #move({ from, to }: Move) {
    const { moveWithImports } = await import('../editor/imports/move.ts');
    const { undo } = await moveWithImports(this.workspace, from, to);
    if (this.tree.matches(':focus-within')) this.tree.focusEntry(to);
    return this.#offer(`Moved to ${to}.`, 'Undo', undo);
  }

  #delete(entry: string) {
    const restore = deleteEntry(this.workspace, entry);
    return this.#offer(`Deleted ${entry}.`, 'Undo', () => {
      restore();
      this.workspace.openFile(entry);
    });
  }

  static override styles = css`
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
  `;
}

declare global {
  interface HTMLElementTagNameMap {
    'orrery-files-pane': FilesPane;
  }
}
