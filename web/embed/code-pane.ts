import { html, LitElement, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { until } from 'lit/directives/until.js';
import { FilePlus, FolderTree, Lock, RotateCcw, Undo2, X } from 'lucide-static';
import type { FileChanges, Files } from '../../protocol/files.ts';
import type { SourceLocation } from '../../protocol/reports.ts';
import { contentAt } from '../../project/changes.ts';
import type { Project } from '../../project/link.ts';
import { firstFile } from '../../project/paths.ts';
import { declaredRelease } from '../../project/releases/named-release.ts';
import type { Workspace } from '../../project/workspace.ts';
import { controls } from '../ui/controls.ts';
import { fileTabs } from '../ui/file-tabs.ts';
import { icon, iconButton } from '../ui/icon.ts';
import { renderOnChange, Subscription } from '../ui/subscription.ts';
import '../ui/tabs.ts';
import { appLink } from './app-link.ts';
import { codePaneStyles, ROOM_FOR_TREE } from './code-pane-styles.ts';
import { annotationsIn, rowsOf, type Annotated, type Annotation } from '../../project/embed/annotations.ts';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import type { Message } from './files-pane.ts';
import type { FileMarks } from './inline-source.ts';
import { linesIn } from '../../project/embed/line-ranges.ts';
import { EditorSwap } from './still/editor-swap.ts';

/** A project with more files than this gets tabs only for the opened ones, and a tree for the rest. */
const FEW_FILES = 6;

/** The line below an embed's code that says why an edit was refused, or what the tree has just done. */
const paneMessage = ({ text, isError, action }: Message, dismiss: () => void) =>
  html`<p>
    <span role=${isError ? 'alert' : nothing}>${text}</span>
    ${action && html`<button class="outlined" @click=${action.run}>${action.label}</button>`}
    ${iconButton('Dismiss', X, dismiss)}
  </p>`;

/**
 * An embed's tabs and editor. The slot is at the end of the toolbar. Its owner loads the editor first, or, if it is
 * `resting`, the still code that stands in for the editor.
 */
@customElement('orrery-code-pane')
export class CodePane extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) original!: Files;
  @property({ attribute: false }) marks!: FileMarks;

  /** Gives tabs to the opened files only, however few files there are. */
  @property({ type: Boolean }) tree = false;
  @property({ attribute: false }) resting = false;
  @property({ attribute: false }) wrap = true;

  @state() private treeShown = false;
  /** TypeScript is a large download, which a reader who never types should not pay for. */
  @state() private hasTyped = false;
  /** Why the last edit was refused, or what the tree has just done. */
  @state() private message?: Message;

  #lastOpen?: string;
  /** The annotations of each file that has been shown, without the folds that the reader has opened. */
  readonly #annotations = new Map<string, Annotated>();
  readonly #swap = new EditorSwap(this, () => {
    this.message = { text: 'The editor could not be downloaded. Reload the page.', isError: true };
  });

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
    new Subscription(
      this,
      () => this.workspace,
      (workspace) => [
        workspace.on('reveal', (location) => this.#editor?.reveal(location)),
        workspace.on('moved', ({ from, to }) => this.#editor?.renamed(from, to)),
      ],
    );
  }

  get #editor() {
    return this.renderRoot.querySelector('orrery-editor');
  }

  override willUpdate() {
    const { open } = this.workspace;
    // A lesson's text or an error's link may open a file while the tree covers the code.
    if (open !== this.#lastOpen && !this.renderRoot.querySelector('orrery-files-pane:focus-within')) this.#uncover();
    this.#lastOpen = open;
  }

  override updated() {
    const { open = '', files } = this.workspace;
    const text = contentAt(files, open);
    if (this.wrap || typeof text !== 'string') return;
    const detail = rowsOf(text, this.#annotated(open).annotations);
    this.dispatchEvent(new CustomEvent('rows', { detail, bubbles: true, composed: true }));
  }

  #annotated(path: string): Annotated {
    if (!this.#annotations.has(path)) {
      const original = contentAt(this.original, path);
      const text = typeof original === 'string' ? original : '';
      this.#annotations.set(path, { text, annotations: annotationsIn(this.marks.annotations?.[path] ?? {}, text) });
    }
    return this.#annotations.get(path)!;
  }

  #unfold(path: string, { first, last }: Annotation) {
    const { text, annotations } = this.#annotated(path);
    const left = annotations.filter((one) => one.kind !== 'collapse' || one.first < first || one.last > last);
    this.#annotations.set(path, { text, annotations: left });
    this.requestUpdate();
  }

  /** Hides the tree if it covers the code, and says whether it did. */
  #uncover(): boolean {
    const isCovering = this.treeShown && this.offsetWidth < ROOM_FOR_TREE;
    if (isCovering) this.treeShown = false;
    return isCovering;
  }

  override render() {
    const { workspace, marks } = this;
    const shown = (path: string) => !matchesAny(marks.hidden, path);
    const paths = workspace.paths.filter(shown);
    const open = workspace.open && shown(workspace.open) ? workspace.open : (firstFile(paths) ?? '');
    const many = this.tree || paths.length > FEW_FILES;
    const tabs = many ? [...new Set([...workspace.tabs.filter(shown), open])] : paths;
    const readOnly = matchesAny(marks.readonly, open);
    const toggleTree = () => this.#showTree(!this.treeShown);
    return html`
      <div part="toolbar" class="toolbar">
        ${many ? iconButton('All files', FolderTree, toggleTree, { pressed: this.treeShown }) : nothing}
        ${marks.addable?.length ? iconButton('New file', FilePlus, () => this.#askForFile()) : nothing}
        <orrery-tabs
          part="tabs"
          label="Files"
          .tabs=${fileTabs(tabs)}
          .selected=${open}
          @tab-select=${this.#open}
        ></orrery-tabs>
        ${readOnly ? html`<span class="lock muted">${icon(Lock)} Read-only</span>` : nothing}
        <slot></slot>
      </div>
      <div class="body">
        ${
          many
            ? html`<orrery-files-pane
                ?hidden=${!this.treeShown}
                .workspace=${workspace}
                .original=${this.original}
                .marks=${marks}
                .open=${this.treeShown ? open : ''}
                @message=${({ detail }: CustomEvent<Message | undefined>) => (this.message = detail)}
                @file-chosen=${this.#showChosen}
              ></orrery-files-pane>`
            : nothing
        }
        ${this.#renderCode(open, readOnly)}
      </div>
      <div role="status">${this.message ? paneMessage(this.message, () => this.#dismiss()) : nothing}</div>
    `;
  }

  #renderCode(open: string, readOnly: boolean) {
    const { workspace, marks } = this;
    const content = contentAt(workspace.files, open);
    const lines = linesIn((contentAt(marks.highlight, open) as string | null) ?? '', content?.length ?? 0);
    const edit = ({ detail }: CustomEvent<{ path: string; text: string }>) =>
      this.#write({ [detail.path]: detail.text });
    const unfold = ({ detail }: CustomEvent<Annotation>) => this.#unfold(open, detail);
    if (this.#swap.isStill) {
      return html`<orrery-still-code
        part="editor"
        .path=${open}
        .content=${content}
        .readOnly=${readOnly}
        .highlightedLines=${lines}
        .annotated=${this.#annotated(open)}
        ?wrap=${this.wrap}
        @unfold=${unfold}
        @edit=${edit}
      ></orrery-still-code>`;
    }
    return html`<orrery-editor
      part="editor"
      .files=${this.#swap.firstFiles ?? workspace.files}
      .path=${open}
      ?wrap=${this.wrap}
      .annotated=${this.#annotated(open)}
      @unfold=${unfold}
      .intelligence=${this.hasTyped}
      .sandbox=${workspace.sandbox}
      .markOf=${(path: string) => (['hidden', 'readonly'] as const).find((mark) => matchesAny(marks[mark], path))}
      .readOnly=${readOnly}
      .highlightedLines=${lines}
      .problems=${workspace.problems}
      @edit=${edit}
      @open-location=${({ detail }: CustomEvent<SourceLocation>) => workspace.reveal(detail)}
    ></orrery-editor>`;
  }

  #dismiss() {
    this.message = undefined;
    this.#editor?.focus();
  }

  /** The tree is downloaded when it is first shown. */
  async #showTree(isShown: boolean) {
    try {
      // Even a module that is there takes a task to import, in which a key meant for the name of a new file is lost.
      if (!customElements.get('orrery-files-pane')) await import('./files-pane.ts');
      this.treeShown = isShown;
    } catch {
      this.message = { text: 'The list of files could not be downloaded. Reload the page.', isError: true };
    }
  }

  async #askForFile() {
    await this.#showTree(true);
    await this.updateComplete;
    await this.renderRoot.querySelector('orrery-files-pane')?.askForFile();
  }

  async #showChosen({ detail: { isNew } }: CustomEvent<{ isNew: boolean }>) {
    const wasCovering = this.#uncover();
    await this.updateComplete;
    // The focus in the editor would bring up a phone's keyboard, which a reader who only looks does not want.
    if (isNew) this.#editor?.focus();
    else if (wasCovering) this.renderRoot.querySelector('button')?.focus({ preventScroll: true });
  }

  #open({ detail }: CustomEvent<string>) {
    this.workspace.openFile(detail);
    this.#uncover();
  }

  #write(changes: FileChanges) {
    this.hasTyped = true;
    try {
      this.workspace.write(changes);
      if (this.message?.isError) this.message = undefined;
    } catch (error) {
      this.message = { text: (error as Error).message, isError: true };
    }
  }

  static override styles = [controls, codePaneStyles];
}

// The toolbar's buttons come with this download, so that an embed's first preview does not wait for them.

/** Puts the original files back, or right after that, the reader's edits. Without `run`, there is nothing to reset. */
export function resetButton(isUndo: boolean, run?: () => unknown) {
  const label = isUndo ? 'Undo reset' : 'Reset';
  return html`<button aria-label=${label} title=${label} ?disabled=${!run} @click=${run}>
    ${icon(isUndo ? Undo2 : RotateCcw)}<span class="label">${label}</span>
  </button>`;
}

/** The link for an embed that only shows code, where no sandbox will ever report a release. */
export function restingAppLink(project: Project) {
  if (project.astro || !declaredRelease(project.files)) return appLink(project);
  const resolved = import('../../project/releases/link-release.ts').then(
    ({ withLinkRelease }) => appLink(withLinkRelease(project)),
    () => appLink(project),
  );
  return until(resolved, appLink(project));
}
