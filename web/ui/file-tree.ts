import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { ChevronDown, ChevronRight, FilePlus, Pencil, Trash2 } from 'lucide-static';
import type { Problem } from '../../protocol/reports.ts';
import { baseName, folderOf, isWithin, joinPath, movedPath, placementFault } from '../project/paths.ts';
import { controls } from './controls.ts';
import { emit } from './emit.ts';
import { fileIcon } from './file-icon.ts';
import { fileTreeStyles } from './file-tree-styles.ts';
import { icon } from './icon.ts';
import './path-field.ts';
import type { PathFieldResult } from './path-field.ts';
import { treeRows, type TreeRow } from './tree-rows.ts';

/** In a larger project, folders start closed. */
const FEW_FILES = 60;

/** `path` is the entry to rename, or the folder to create in. */
type Draft = { kind: 'rename' | 'file' | 'folder'; path: string };

const draftLabels = { rename: 'New path', file: 'Path of the new file', folder: 'Path of the new folder' };

/**
 * A project's files. Fires `file-open` with a path and, when `editable`, `file-create` and `file-delete` with a path and
 * `file-move` with `{ from, to }`. A deleted or moved path may be a folder's.
 */
@customElement('orrery-file-tree')
export class FileTree extends LitElement {
  static override styles = [controls, fileTreeStyles];

  @property({ attribute: false }) paths: string[] = [];
  @property() selected?: string;
  @property({ attribute: false }) problems: Problem[] = [];
  @property({ type: Boolean }) editable = false;

  /** The row that has the tree's one tab stop. */
  @state() private current?: string;
  @state() private draft?: Draft;
  @state() private dropFolder?: string;
  /** A project holds only files, so a new folder exists only in this list until a file is put in it. */
  @state() private emptyFolders: string[] = [];

  #expanded = new Map<string, boolean>();
  #rows: TreeRow[] = [];
  #dragged?: string;

  /** Asks for the path of a new file or folder, by default beside the current row. */
  create(kind: 'file' | 'folder', folder = this.#folderFor(this.#currentRow)): void {
    this.#expandTo(folder);
    this.draft = { kind, path: folder };
  }

  override focus(): void {
    this.#focusRow(this.#currentRow?.path);
  }

  get #currentRow(): TreeRow | undefined {
    return this.#rows.find(({ path }) => path === this.current) ?? this.#rows[0];
  }

  #folderFor = (row?: TreeRow) => (row?.isFolder ? row.path : folderOf(row?.path ?? ''));
  #isExpanded = (folder: string) => this.#expanded.get(folder) ?? this.paths.length <= FEW_FILES;

  #expandTo(folder: string) {
    for (let path = folder; path; path = folderOf(path)) this.#expanded.set(path, true);
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (changed.has('selected') && this.selected) {
      this.#expandTo(folderOf(this.selected));
      this.current = this.selected;
    }
    this.#rows = treeRows(this.paths, this.emptyFolders, this.#isExpanded);
  }

  override updated(changed: PropertyValues<this>) {
    const row = changed.has('selected') && this.renderRoot.querySelector<HTMLElement>('[aria-selected="true"]');
    if (!row) return;
    // scrollIntoView would scroll an embedding page too.
    const leastScroll = row.offsetTop + row.offsetHeight - this.clientHeight;
    this.scrollTop = Math.min(row.offsetTop, Math.max(this.scrollTop, leastScroll));
  }

  override render() {
    const current = this.#currentRow;
    const draftAt = (path: string) => (this.draft?.path === path ? this.#renderDraft(this.draft) : nothing);
    return html`<div
      class="ground ${this.dropFolder === '' ? 'target' : ''}"
      @dragover=${(event: DragEvent) => this.#dragOver(event, '')}
      @dragleave=${() => (this.dropFolder = undefined)}
      @dragend=${() => (this.dropFolder = this.#dragged = undefined)}
      @drop=${this.#drop}
    >
      <div role="tree" aria-label="Files" ?hidden=${!current && !this.draft}>
        ${draftAt('')}
        ${repeat(
          this.#rows,
          ({ path }) => path,
          (row) => [this.#renderRow(row, row === current), draftAt(row.path)],
        )}
      </div>
    </div>`;
  }

  #renderRow(row: TreeRow, isCurrent: boolean) {
    const { path, isFolder } = row;
    const problems = this.problems.filter(({ location }) => location?.file === path);
    const severity = (problems.find(({ severity }) => severity === 'error') ?? problems[0])?.severity;
    return html`<div
      role="treeitem"
      class="row ${this.dropFolder === path ? 'target' : ''}"
      style="--level: ${row.level}"
      title=${path}
      tabindex=${isCurrent ? 0 : -1}
      draggable=${this.editable}
      aria-label=${row.name}
      aria-description=${severity ? `Has ${severity}s` : nothing}
      aria-level=${row.level}
      aria-posinset=${row.position}
      aria-setsize=${row.siblings}
      aria-selected=${path === this.selected}
      aria-expanded=${isFolder ? this.#isExpanded(path) : nothing}
      ?hidden=${this.draft?.kind === 'rename' && this.draft.path === path}
      @click=${() => this.#activate(row)}
      @focus=${() => (this.current = path)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, row)}
      @dragstart=${(event: DragEvent) => this.#dragStart(event, path)}
      @dragover=${(event: DragEvent) => this.#dragOver(event, this.#folderFor(row))}
    >
      ${isFolder ? icon(this.#isExpanded(path) ? ChevronDown : ChevronRight) : fileIcon(path)}
      <span class="name truncate ${severity ?? ''}">${row.name}</span>
      ${this.editable ? this.#renderActions(row) : nothing}
    </div>`;
  }

  #renderActions(row: TreeRow) {
    const action = (label: string, svg: string, run: () => void) =>
      html`<button class="icon-button" tabindex="-1" title=${label} aria-label="${label} ${row.name}" @click=${run}>
        ${icon(svg)}
      </button>`;
    return html`<span class="actions" @click=${(event: Event) => event.stopPropagation()}>
      ${row.isFolder ? action('New file in', FilePlus, () => this.create('file', row.path)) : nothing}
      ${action('Rename', Pencil, () => (this.draft = { kind: 'rename', path: row.path }))}
      ${action('Delete', Trash2, () => this.#delete(row))}
    </span>`;
  }

  #renderDraft(draft: Draft) {
    const from = draft.kind === 'rename' ? draft.path : undefined;
    const field = html`<div role="treeitem" aria-label=${draftLabels[draft.kind]}>
      <orrery-path-field
        label=${draftLabels[draft.kind]}
        .value=${from ?? joinPath(draft.path, '')}
        .faultOf=${(path: string) => placementFault(this.paths, path, from)}
        @done=${({ detail }: CustomEvent<PathFieldResult>) => this.#finishDraft(draft, detail)}
      ></orrery-path-field>
    </div>`;
    return keyed(draft, field);
  }

  #finishDraft(draft: Draft, { path, byKey }: PathFieldResult) {
    if (this.draft === draft) this.draft = undefined;
    if (path && draft.kind === 'file') return emit(this, 'file-create', path);
    if (path && draft.kind === 'rename') this.#move(draft.path, path);
    if (path && draft.kind === 'folder') {
      this.emptyFolders = [...this.emptyFolders, path];
      this.#expandTo(path);
    }
    if (byKey) this.#focusRow(path ?? draft.path);
  }

  #activate({ path, isFolder }: TreeRow) {
    if (!isFolder) return emit(this, 'file-open', path);
    this.#expanded.set(path, !this.#isExpanded(path));
    this.requestUpdate();
  }

  #move(from: string, to: string) {
    this.emptyFolders = this.emptyFolders.map((folder) => movedPath(folder, from, to));
    this.#expandTo(folderOf(to));
    if (from !== to && this.paths.some((path) => isWithin(path, from))) emit(this, 'file-move', { from, to });
  }

  #delete(row: TreeRow) {
    const index = this.#rows.indexOf(row);
    const next = this.#rows.slice(index).find(({ path }) => !isWithin(path, row.path)) ?? this.#rows[index - 1];
    this.emptyFolders = this.emptyFolders.filter((folder) => !isWithin(folder, row.path));
    if (this.paths.some((path) => isWithin(path, row.path))) emit(this, 'file-delete', row.path);
    this.#focusRow(next?.path);
  }

  async #focusRow(path?: string) {
    // The first wait lets the owner hand in new paths, and the second lets them show.
    await this.updateComplete;
    await this.updateComplete;
    const index = this.#rows.findIndex((row) => row.path === path);
    this.renderRoot.querySelectorAll<HTMLElement>('.row')[Math.max(0, index)]?.focus();
  }

  #onKey(event: KeyboardEvent, row: TreeRow) {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const rows = this.#rows;
    const index = rows.indexOf(row);
    const expanded = row.isFolder && this.#isExpanded(row.path);
    const goTo = (target?: TreeRow) => target && this.#focusRow(target.path);
    const typedAhead = () =>
      [...rows.slice(index + 1), ...rows].find(({ name }) => name.toLowerCase().startsWith(event.key.toLowerCase()));
    const keys: Record<string, (() => unknown) | false> = {
      ArrowDown: () => goTo(rows[index + 1]),
      ArrowUp: () => goTo(rows[index - 1]),
      Home: () => goTo(rows[0]),
      End: () => goTo(rows.at(-1)),
      ArrowRight: () => (expanded ? goTo(rows[index + 1]) : row.isFolder && this.#activate(row)),
      ArrowLeft: () => (expanded ? this.#activate(row) : goTo(rows.find(({ path }) => path === folderOf(row.path)))),
      Enter: () => this.#activate(row),
      ' ': () => this.#activate(row),
      F2: this.editable && (() => (this.draft = { kind: 'rename', path: row.path })),
      Delete: this.editable && (() => this.#delete(row)),
      Backspace: this.editable && (() => this.#delete(row)),
    };
    const action = keys[event.key] ?? (event.key.length === 1 && (() => goTo(typedAhead())));
    if (!action) return;
    event.preventDefault();
    action();
  }

  #dragStart(event: DragEvent, path: string) {
    this.#dragged = path;
    // Firefox starts no drag without data. A type of our own keeps the editor from taking it as text.
    event.dataTransfer?.setData('application/x-orrery-path', path);
  }

  #dragOver(event: DragEvent, folder: string) {
    const from = this.#dragged;
    if (from === undefined) return;
    event.stopPropagation();
    const allowed = folder !== folderOf(from) && !isWithin(folder, from);
    this.dropFolder = allowed ? folder : undefined;
    if (allowed) event.preventDefault();
  }

  #drop(event: DragEvent) {
    const [from, folder] = [this.#dragged, this.dropFolder];
    this.#dragged = this.dropFolder = undefined;
    if (from === undefined || folder === undefined) return;
    event.preventDefault();
    this.#move(from, joinPath(folder, baseName(from)));
  }
}
