import { html, nothing, type PropertyValues } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { ChevronDown, ChevronRight } from 'lucide-static';
import type { Problem } from '../../protocol/reports.ts';
import { folderOf, isWithin, joinPath, movedPath, placementFault } from '../../project/paths.ts';
import './context-menu.ts';
import type { ContextMenu } from './context-menu.ts';
import { StyledElement } from './controls.ts';
import { emit } from './emit.ts';
import { fileIcon } from './file-icon.ts';
import { ANYTHING, NOTHING, rowButtons, rowMenu, type RowActions, type TreeRules } from './file-tree-actions.ts';
import { TreeDrag } from './file-tree-drag.ts';
import { rowKeyAction } from './file-tree-keys.ts';
import { fileTreeStyles } from './file-tree-styles.ts';
import { icon } from './icon.ts';
import './path-field.ts';
import type { PathFieldResult } from './path-field.ts';
import { copyName } from './typed-path.ts';
import { folderFor, treeRows, type TreeRow } from './tree-rows.ts';

/** In a larger project, folders start closed. */
const FEW_FILES = 60;

/** `path` is the entry to rename or to copy, or the folder to create in. */
type Draft = { kind: keyof typeof draftLabels; path: string };

const draftLabels = {
  rename: 'New path',
  copy: 'Path of the copy',
  file: 'Path of the new file',
  folder: 'Path of the new folder',
};

/**
 * A project's files. Fires `file-open`, `page-show` and `path-copy` with a path. When `editable`, it also fires
 * `file-create` and `file-delete` with a path, and `file-move` and `file-copy` with `{ from, to }`. A path that is
 * deleted, moved or copied may be a folder's.
 */
@customElement('orrery-file-tree')
export class FileTree extends StyledElement {
  static override styles = fileTreeStyles;

  @property({ attribute: false }) paths: string[] = [];
  @property() selected?: string;
  @property({ attribute: false }) problems: Problem[] = [];
  @property({ type: Boolean }) editable = false;
  /** Narrows what an editable tree allows. */
  @property({ attribute: false }) rules = ANYTHING;
  /** Offers "Show page", which needs a preview. */
  @property({ type: Boolean }) previewed = false;

  /** The row that has the tree's one tab stop. */
  @state() private current?: string;
  @state() private draft?: Draft;
  /** A project holds only files, so a new folder exists only in this list until a file is put in it. */
  @state() private emptyFolders: string[] = [];
  @query('orrery-context-menu') private menu!: ContextMenu;

  #expanded = new Map<string, boolean>();
  #rows: TreeRow[] = [];
  readonly #drag = new TreeDrag(this, (from, to) => this.#move(from, to));
  readonly #actions: RowActions = {
    create: (kind, folder) => this.create(kind, folder),
    rename: ({ path }) => (this.draft = { kind: 'rename', path }),
    duplicate: ({ path }) => (this.draft = { kind: 'copy', path }),
    delete: (row) => this.#delete(row),
    copyPath: ({ path }) => emit(this, 'path-copy', path),
    showPage: ({ path }) => emit(this, 'page-show', path),
    openMenu: (row, event) => this.#openMenu(event, row),
  };

  /** Asks for the path of a new file or folder, by default beside the current row. */
  create(kind: 'file' | 'folder', folder = folderFor(this.#currentRow)): void {
    this.#expandTo(folder);
    this.draft = { kind, path: folder };
  }

  override focus(): void {
    this.#focusRow(this.#currentRow?.path);
  }

  /** Moves the focus to a row, unless a name is being typed. */
  focusEntry(path: string): void {
    if (!this.draft) void this.#focusRow(path);
  }

  get #currentRow(): TreeRow | undefined {
    return this.#rows.find(({ path }) => path === this.current) ?? this.#rows[0];
  }

  get #rules(): TreeRules {
    return this.editable ? this.rules : NOTHING;
  }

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
    const { draft } = this;
    // The folder to create in may not exist yet.
    const draftRow = this.#rows.find(({ path }) => path === draft?.path)?.path ?? '';
    const draftAt = (path: string) => (draft && draftRow === path ? this.#renderDraft(draft) : nothing);
    return html`<div
        class="ground ${this.#drag.target === '' ? 'target' : ''}"
        @contextmenu=${(event: MouseEvent) => this.#openMenu(event)}
        @dragover=${(event: DragEvent) => this.#drag.over(event, '', this.#rules)}
        @dragleave=${this.#drag.leave}
        @dragend=${this.#drag.end}
        @drop=${this.#drag.drop}
      >
        <div role="tree" aria-label="Files" ?hidden=${!current && !this.draft}>
          ${draftAt('')}
          ${repeat(
            this.#rows,
            ({ path }) => path,
            (row) => [this.#renderRow(row, row === current), draftAt(row.path)],
          )}
        </div>
      </div>
      <orrery-context-menu></orrery-context-menu>`;
  }

  #renderRow(row: TreeRow, isCurrent: boolean) {
    const { path, isFolder } = row;
    const problems = this.problems.filter(({ location }) => location?.file === path);
    const severity = (problems.find(({ severity }) => severity === 'error') ?? problems[0])?.severity;
    return html`<div
      role="treeitem"
      class="row ${this.#drag.target === path ? 'target' : ''}"
      style="--level: ${row.level}"
      title=${path}
      tabindex=${isCurrent ? 0 : -1}
      draggable=${this.#rules.canChange(path)}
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
      @contextmenu=${(event: MouseEvent) => this.#openMenu(event, row)}
      @dragstart=${(event: DragEvent) => this.#drag.start(event, path)}
      @dragover=${(event: DragEvent) => this.#drag.over(event, folderFor(row), this.#rules)}
    >
      ${isFolder ? icon(this.#isExpanded(path) ? ChevronDown : ChevronRight) : fileIcon(path)}
      <span class="name truncate ${severity ?? ''}">${row.name}</span>
      ${rowButtons(row, this.#rules, this.#actions)}
    </div>`;
  }

  #renderDraft(draft: Draft) {
    const { kind, path } = draft;
    const from = kind === 'rename' ? path : undefined;
    const faultOf = (to: string) =>
      to === from ? undefined : (placementFault(this.paths, to, from) ?? this.#rules.faultOf(to, kind === 'folder'));
    const field = html`<div role="treeitem" aria-label=${draftLabels[kind]}>
      <orrery-path-field
        label=${draftLabels[kind]}
        .value=${from ?? (kind === 'copy' ? copyName(this.paths, path) : joinPath(path, ''))}
        .paths=${[...this.paths, ...this.emptyFolders.map((folder) => `${folder}/`)]}
        .faultOf=${faultOf}
        @contextmenu=${(event: Event) => event.stopPropagation()}
        @done=${({ detail }: CustomEvent<PathFieldResult>) => this.#finishDraft(draft, detail)}
      ></orrery-path-field>
    </div>`;
    return keyed(draft, field);
  }

  /** Without a row, it is the menu of the project's root. */
  #openMenu(event: Event, row?: TreeRow) {
    event.stopPropagation();
    const hasFiles = this.paths.some((path) => isWithin(path, row?.path ?? ''));
    const groups = rowMenu(row, this.#rules, this.#actions, { hasFiles, previewed: this.previewed });
    if (!groups.length) return;
    event.preventDefault();
    const element = (event.currentTarget as Element).closest<HTMLElement>('.row, .ground')!;
    void this.menu.show(`Actions for ${row?.name ?? 'the project'}`, groups, event, element);
  }

  #finishDraft(draft: Draft, { path, byKey }: PathFieldResult) {
    if (this.draft === draft) this.draft = undefined;
    if (path && draft.kind === 'file') return emit(this, 'file-create', path);
    if (path && draft.kind === 'copy') emit(this, 'file-copy', { from: draft.path, to: path });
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
    const canChange = this.#rules.canChange(row.path);
    const action = rowKeyAction(event, row, this.#rows, row.isFolder && this.#isExpanded(row.path), {
      goTo: (target) => target && this.#focusRow(target.path),
      activate: () => this.#activate(row),
      openMenu: () => this.#openMenu(event, row),
      rename: canChange ? () => this.#actions.rename(row) : undefined,
      delete: canChange ? () => this.#delete(row) : undefined,
    });
    if (!action) return;
    event.preventDefault();
    action();
  }
}
