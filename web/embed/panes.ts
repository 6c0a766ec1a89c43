import { css, html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Files } from '../../protocol/files.ts';
import { changesBetween } from '../project/changes.ts';
import type { Workspace } from '../project/workspace.ts';
import { createSandbox } from '../sandbox/create-sandbox.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { controls } from '../ui/controls.ts';
import '../ui/preview.ts';
import type { Preview } from '../ui/preview.ts';
import '../ui/split.ts';
import { renderOnChange } from '../ui/subscription.ts';
import { appLink } from './app-link.ts';
import { ConsoleLoader } from './console-loader.ts';
import { failureNotice, noticeStyles } from './guest-theme.ts';
import type { FileMarks } from './inline-source.ts';
import type { Layout } from './options.ts';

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

  @state() private narrow = false;
  @state() private editor?: 'loading' | 'failed' | CodePaneModule;

  @query('orrery-preview') private preview!: Preview;

  #started?: Workspace;
  #console = new ConsoleLoader(this);
  /** The edits that Reset threw away. "Undo reset" can restore them until the next edit. */
  #undo?: { before: Files; after: Files };
  #resizes = new ResizeObserver(([{ contentRect }]) => (this.narrow = contentRect.width < NARROW));

  constructor() {
    super();
    renderOnChange(this, () => this.workspace);
  }

  override connectedCallback() {
    super.connectedCallback();
    this.narrow = this.offsetWidth < NARROW;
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
  }

  override updated(changed: PropertyValues<this>) {
    const wanted = this.running && this.isConnected && this.layout !== 'code' ? this.workspace : undefined;
    if (changed.has('astro')) this.#restoreRelease();
    if (wanted !== this.#started) this.#run(wanted);
    if (changed.has('original')) this.#undo = undefined;
    // The editor is loaded after the sandbox has been started, because the first page waits for the sandbox's
    // downloads.
    if (this.layout !== 'preview' && !this.editor) void this.#loadEditor();
    // Until there is a page, a white box would flash in a dark embed.
    this.preview.container.style.background = this.workspace.page ? '' : 'none';
  }

  async #run(workspace?: Workspace) {
    this.#started?.stop();
    this.#started = workspace;
    // The container is in the document only after the preview's first render.
    await this.preview?.updateComplete;
    if (this.#started !== workspace) return;
    await workspace?.start(createSandbox, { container: this.preview.container, trusted: this.trusted });
  }

  async #loadEditor() {
    this.editor = 'loading';
    this.editor = await import('./code-pane.ts').catch(() => 'failed' as const);
  }

  override render() {
    const { layout, workspace } = this;
    const { sandbox, failure, tasks, page } = workspace;
    // On the app's own origin the sandbox may be waiting for the reader's consent instead.
    const isStarting = this.running && !page?.status && sandbox?.origin !== deploymentUrl().origin;
    const status = tasks[0]?.label ?? (isStarting ? 'Starting Astro…' : '');
    return html`<orrery-split
      label="Resize code and preview"
      .direction=${layout === 'stacked' || this.narrow ? 'column' : 'row'}
      .only=${layout === 'code' ? 'start' : layout === 'preview' ? 'end' : undefined}
    >
      <div slot="start" class="code">${this.#renderCode()}<slot ?hidden=${!this.covered}></slot></div>
      <div slot="end" class="output">
        <orrery-preview part="preview" exportparts="address-bar" .sandbox=${sandbox} .busy=${!!tasks.length}>
          ${layout === 'code' ? nothing : html`<span slot="actions">${appLink(workspace.project)}</span>`}
          ${failure ? failureNotice(failure, () => this.#run(workspace)) : nothing}
          ${status && !failure ? html`<div class="status"><span class="truncate">${status}</span></div>` : nothing}
        </orrery-preview>
        ${this.#console.shown}
      </div>
    </orrery-split>`;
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
    >
      ${this.#renderReset(this.editor)}
      ${this.layout === 'code' ? this.editor.restingAppLink(this.workspace.project) : nothing}
    </orrery-code-pane>`;
    return keyed(this.original, pane);
  }

  #renderReset({ resetButton }: CodePaneModule) {
    const { workspace } = this;
    const undo = this.#undo?.after === workspace.files ? this.#undo : undefined;
    if (undo) return resetButton(true, () => workspace.replaceFiles(undo.before));
    const isEdited = Object.keys(changesBetween(this.original, workspace.files)).length > 0;
    return resetButton(false, isEdited ? () => this.reset() : undefined);
  }

  static override styles = [
    controls,
    noticeStyles,
    css`
      :host,
      .code,
      slot {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      }
      .code > * {
        grid-area: 1 / 1;
      }
      slot {
        z-index: 1;
      }
      orrery-code-pane[inert] {
        visibility: hidden;
      }
      .empty-toolbar {
        height: calc(var(--orrery-bar-height) + 1px);
        border-bottom: 1px solid var(--orrery-border);
        background: var(--orrery-surface);
      }
      .output {
        display: flex;
        flex-direction: column;
      }
      orrery-preview {
        flex: 1;
        container-type: inline-size;
      }
      [slot='actions'] {
        display: flex;
      }
      :is(button, .app-link):has(.label) {
        --icon-size: 14px;
        padding: 0 7px;
        color: var(--orrery-muted);
        font-size: 12px;
      }
      @container (width < 340px) {
        .label {
          display: none;
        }
      }
      .status {
        display: flex;
        align-items: end;
        padding: 8px;
        pointer-events: none;
      }
      .status span {
        padding: 3px 10px;
        border: 1px solid var(--orrery-border);
        border-radius: 12px;
        background: var(--orrery-raised);
        color: var(--orrery-muted);
        font-size: 12px;
      }
    `,
  ];
}

declare global {
  interface HTMLElementTagNameMap {
    'orrery-embed-panes': Panes;
  }
}
