import { html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Files } from '../../protocol/files.ts';
import { changesBetween } from '../../project/changes.ts';
import { LOCK_FILES } from '../../project/packages/files.ts';
import type { Workspace } from '../../project/workspace.ts';
import { createSandbox } from '../sandbox/create-sandbox.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { headStart } from '../stored/head-start.ts';
import { controls } from '../ui/controls.ts';
import { engineButton } from '../ui/engine-button.ts';
import '../ui/preview.ts';
import type { Preview } from '../ui/preview.ts';
import '../ui/split.ts';
import { renderOnChange } from '../ui/subscription.ts';
import { appLink, zipButton } from './app-link.ts';
import { ConsoleLoader } from './console-loader.ts';
import { onTouch } from './first-touch.ts';
import type { Fitting } from './fitting.ts';
import { failureNotice, noticeStyles } from './guest-theme.ts';
import type { FileMarks } from './inline-source.ts';
import type { Layout } from '../../project/embed/options.ts';
import { panesStyles } from './panes-styles.ts';

type CodePaneModule = typeof import('./code-pane.ts');

/** Below this many pixels, code and preview do not fit side by side. */
const NARROW = 600;

/**
 * Shows the code and the preview of one workspace, and starts and stops its sandbox. While `covered` is set, the slot's
 * content is shown over the code.
 */
@customElement('orrery-embed-panes')
export class Panes extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  /** The files that Reset goes back to. When they change, the editor is created anew, with an empty undo history. */
  @property({ attribute: false }) original!: Files;
  /** The release that the owner asks for. An edit of package.json can replace it, and Reset brings it back. */
  @property({ attribute: false }) astro?: string;
  @property({ attribute: false }) marks!: FileMarks;
  @property() layout: Layout = 'split';
  @property({ type: Boolean }) running = false;
  @property({ type: Boolean }) trusted = false;
  @property({ type: Boolean }) tree = false;
  @property({ type: Boolean }) covered = false;
  /** The stored first page: its URL, or its JSON. */
  @property({ attribute: false }) stored?: string;
  /** Leaves out the editor and the sandbox until the reader touches the panes. */
  @property({ attribute: false }) onDemand = false;
  @property({ attribute: false }) fitting?: Fitting;
  @property({ attribute: false }) baseStyle = false;
  @property({ attribute: false }) zip = false;

  /** Whether the reader's touch is still awaited. */
  @state() private resting = true;
  @state() private size = { width: 0, height: 0 };
  @state() private editor?: 'loading' | 'failed' | CodePaneModule;

  @query('orrery-preview') private preview!: Preview;

  #started?: Workspace;
  #console = new ConsoleLoader(this);
  /** The edits that Reset threw away. "Undo reset" can restore them until the next edit. */
  #undo?: { before: Files; after: Files };
  #resizes = new ResizeObserver(([{ contentRect }]) => (this.size = contentRect));

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
    onTouch(this, () => (this.resting = false));
  }

  override connectedCallback() {
    super.connectedCallback();
    this.size = { width: this.offsetWidth, height: this.offsetHeight };
    this.#resizes.observe(this);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#run(undefined);
  }

  reset(): void {
    const before = this.workspace.files;
    this.workspace.replaceFiles(this.original);
    if (this.workspace.files !== before) this.#undo = { before, after: this.workspace.files };
    this.#restoreRelease();
  }

  /** The sandbox is started anew, because a running one would take a link's URL as the reader's own choice. */
  #restoreRelease() {
    const { workspace, astro } = this;
    if (workspace.settings.astro === astro) return;
    workspace.stop();
    workspace.configure({ astro });
    if (this.#started === workspace) void this.#run(workspace);
  }

  override willUpdate(changed: PropertyValues<this>) {
    if (changed.has('workspace') || changed.has('original')) this.#console.reset();
    if (!this.onDemand) this.resting = false;
  }

  override updated(changed: PropertyValues<this>) {
    const mayRun = this.running && !this.resting && this.isConnected && this.layout !== 'code';
    const wanted = mayRun ? this.workspace : undefined;
    // Without this download, the preview is only empty for longer.
    if (this.#hasCover && changed.size) import('../stored/stored-page.ts').catch(() => {});
    if (changed.has('astro')) this.#restoreRelease();
    if (wanted !== this.#started) this.#run(wanted);
    if (changed.has('original')) this.#undo = undefined;
    // The editor is loaded after the sandbox has been started, because the first page waits for the sandbox's
    // downloads.
    if (this.layout !== 'preview' && !this.editor) void this.#loadEditor();
    // Until there is a page, a white box would flash in a dark embed.
    this.preview.container.style.background = this.workspace.page ? '' : 'none';
  }

  get #hasCover(): boolean {
    return this.layout !== 'code' && (this.onDemand || Boolean(this.stored));
  }

  async #run(workspace?: Workspace) {
    this.#started?.stop();
    this.#started = workspace;
    // The container is in the document only after the preview's first render.
    await this.preview?.updateComplete;
    if (this.#started !== workspace) return;
    const container = this.preview.renewContainer();
    await headStart(this.preview);
    if (this.#started !== workspace || !container.parentNode) return;
    await workspace?.start(createSandbox, { container, trusted: this.trusted, baseStyle: this.baseStyle });
  }

  async #loadEditor() {
    this.editor = 'loading';
    if (!this.resting) await headStart(this.preview);
    const code = this.resting ? import('./still/still-code.ts') : import('../editor/code-editor.ts');
    const [pane] = await Promise.all([import('./code-pane.ts'), code]).catch(() => ['failed'] as const);
    this.editor = pane;
  }

  override render() {
    const { layout, workspace } = this;
    const { sandbox, failure, tasks, page } = workspace;
    // On the app's own origin the sandbox may be waiting for the reader's consent instead.
    const mayAsk = sandbox?.origin === deploymentUrl().origin && !(this.trusted && sandbox.origin === location.origin);
    const isStarting = this.running && !this.resting && !page?.status && !mayAsk;
    const status = tasks[0]?.label ?? (isStarting ? 'Starting Astro…' : '');
    // The preview shows an error's button itself, but no warnings.
    const offer = workspace.problems.find(({ severity, engine }) => engine && severity === 'warning');
    const { width, height } = this.size;
    const { isNarrow = width < NARROW, position = 50 } =
      this.fitting?.arrange(width, height, layout === 'stacked') ?? {};
    const actions = [
      offer && engineButton(workspace, offer.engine!, offer.message),
      this.zip ? zipButton(workspace) : appLink(workspace.project),
      layout === 'preview' ? this.fitting?.button() : nothing,
    ];
    return html`<orrery-split
      .position=${position}
      label="Resize code and preview"
      .direction=${layout === 'stacked' || isNarrow ? 'column' : 'row'}
      .only=${layout === 'code' ? 'start' : layout === 'preview' ? 'end' : undefined}
    >
      <div slot="start" class="code">${this.#renderCode()}<slot ?hidden=${!this.covered}></slot></div>
      <div slot="end" class="output">
        <orrery-preview
          part="preview"
          exportparts="address-bar"
          .sandbox=${sandbox}
          .path=${workspace.path}
          .busy=${!!tasks.length}
        >
          ${layout === 'code' ? nothing : html`<span slot="actions">${actions}</span>`}
          ${this.#hasCover ? this.#renderStored() : nothing}
          ${failure ? failureNotice(failure, () => this.#run(workspace)) : nothing}
          ${status && !failure ? html`<div class="status"><span class="truncate">${status}</span></div>` : nothing}
        </orrery-preview>
        ${this.#console.shown}
      </div>
    </orrery-split>`;
  }

  #renderStored() {
    return html`<orrery-stored-page
      slot="page"
      .workspace=${this.workspace}
      .source=${this.stored}
      .trusted=${this.trusted}
      .baseStyle=${this.baseStyle}
      .resting=${this.resting}
    ></orrery-stored-page>`;
  }

  #renderCode() {
    if (this.editor === 'failed') return failureNotice('The editor could not be downloaded. Reload the page.');
    if (typeof this.editor !== 'object') return html`<div class="empty-toolbar"></div>`;
    const pane = html`<orrery-code-pane
      exportparts="toolbar, tabs, editor"
      ?inert=${this.covered}
      .workspace=${this.workspace}
      .original=${this.original}
      .marks=${this.marks}
      .tree=${this.tree}
      .wrap=${!this.fitting}
      .resting=${this.resting}
    >
      ${this.#renderReset(this.editor)}
      ${this.layout === 'code' ? (this.zip ? zipButton(this.workspace) : this.editor.restingAppLink(this.workspace.project)) : nothing}
      ${this.fitting?.button()}
    </orrery-code-pane>`;
    return keyed(this.original, pane);
  }

  #renderReset({ resetButton }: CodePaneModule) {
    const { workspace } = this;
    const undo = this.#undo;
    // The sandbox may write the lock again after a reset, which is no edit of the reader's.
    if (undo && workspace.changedBySandbox) {
      const changed = Object.keys(changesBetween(undo.after, workspace.files));
      if (changed.every((path) => LOCK_FILES.includes(path))) undo.after = workspace.files;
    }
    if (undo?.after === workspace.files) return resetButton(true, () => workspace.replaceFiles(undo.before));
    const isEdited = Object.keys(changesBetween(this.original, workspace.files)).length > 0;
    return resetButton(false, isEdited ? () => this.reset() : undefined);
  }

  static override styles = [controls, noticeStyles, panesStyles];
}

declare global {
  interface HTMLElementTagNameMap {
    'orrery-embed-panes': Panes;
  }
}
