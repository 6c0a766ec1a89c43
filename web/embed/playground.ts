import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Files } from '../../protocol/files.ts';
import { checkEngine } from '../../protocol/sandbox.ts';
import { changesBetween } from '../../project/changes.ts';
import { firstFile } from '../../project/paths.ts';
import { settingsOf } from '../../project/project.ts';
import { Workspace } from '../../project/workspace.ts';
import { controls } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import { announce } from './announce.ts';
import { withAttributes } from './file-marks.ts';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import { Fitting } from './fitting.ts';
import { failureNotice, guestTheme, noticeStyles } from './guest-theme.ts';
import { keepEdits } from './kept-edits.ts';
import { loadSource } from './load-source.ts';
import './panes.ts';
import type { OrreryPlayground, PlaygroundView } from './playground-element.ts';
import type { ErrorDetail } from './shell.ts';
import type { Source } from './source.ts';

/** What `<orrery-playground>` shows once it has loaded. It reads its options from that element. */
@customElement('orrery-playground-view')
export class Playground extends LitElement implements PlaygroundView {
  static override styles = [controls, guestTheme, noticeStyles];

  owner!: OrreryPlayground;
  @property({ attribute: false }) givenFiles?: Files;
  @property({ attribute: false }) running = false;

  @state() private loaded?: Source & { workspace: Workspace };
  @state() private failure?: string;
  /** What a slow source shows while it loads. */
  @state() private waiting?: TemplateResult;

  /** The options as they were last acted on. */
  #applied?: Pick<OrreryPlayground, 'link' | 'src' | 'github' | 'gist' | 'open' | 'path' | 'strict' | 'engine'> & {
    files?: Files;
  };
  #loading?: AbortController;
  #firstOpen?: string;
  readonly #fitting = new Fitting(this);

  get files(): Files | undefined {
    return this.givenFiles === this.#applied?.files ? this.loaded?.workspace.files : undefined;
  }

  get sandbox() {
    return this.loaded?.workspace.sandbox;
  }

  reset(): void {
    this.renderRoot.querySelector('orrery-embed-panes')?.reset();
  }

  override firstUpdated() {
    // A framework may render the children after the element, or replace them.
    new MutationObserver(() => {
      // The children are no source beside `github` or `gist`, and asking GitHub again would use up its few requests.
      if (this.owner.github || this.owner.gist) return;
      if (!this.loaded || this.loaded.marks) void this.#load(this.loaded);
    }).observe(this.owner, { childList: true, characterData: true, subtree: true });
  }

  override willUpdate() {
    const { link, src, github, gist, open, path, strict, engine } = this.owner;
    const { givenFiles: files, loaded } = this;
    const before = this.#applied;
    this.#applied = { link, src, github, gist, open, path, strict, engine, files };
    // A framework that binds `files` hands back what the `change` event gave it.
    const hasNewFiles = files !== before?.files && (!files || files !== loaded?.workspace.files);
    if (
      !before ||
      hasNewFiles ||
      link !== before.link ||
      src !== before.src ||
      github !== before.github ||
      gist !== before.gist ||
      (engine !== before.engine && this.failure)
    ) {
      this.loaded = this.failure = this.waiting = undefined;
      void this.#load();
    } else if (loaded) {
      const { workspace, project } = loaded;
      if (open !== before.open) workspace.openFile(open);
      if (strict !== before.strict) workspace.configure({ strict: strict || project.strict });
      if (engine !== before.engine) workspace.configure({ engine: engine || project.engine });
      if (path !== before.path) {
        workspace.path = this.#startPath ?? '/';
        workspace.sandbox?.navigate(workspace.path).catch(() => {});
      }
    }
  }

  get #startPath(): string | undefined {
    const { path } = this.owner;
    return path ? settingsOf({ path: path.replace(/^\/?/, '/') }).path : undefined;
  }

  /**
   * Loads the source. If `kept` is given and the source still has the same files, nothing changes and the reader's
   * edits stay.
   */
  async #load(kept?: Source) {
    this.#loading?.abort();
    const { signal } = (this.#loading = new AbortController());
    const show = (content: TemplateResult) => {
      if (!signal.aborted) [this.waiting, this.failure] = [content, undefined];
    };
    try {
      const source = await loadSource(this.owner, this.givenFiles, { signal, show });
      if (signal.aborted) return;
      if (!kept || Object.keys(changesBetween(kept.project.files, source.project.files)).length) this.#show(source);
    } catch (error) {
      if (signal.aborted) return;
      this.#loading.abort();
      this.loaded = undefined;
      this.failure = (error as Error).message;
      emit<ErrorDetail>(this.owner, 'error', { message: this.failure });
    }
  }

  #show(source: Source) {
    const { owner } = this;
    const { project, marks } = source;
    const paths = Object.keys(project.files);
    const { hidden } = withAttributes(marks, owner, paths);
    const shown = paths.filter((path) => !matchesAny(hidden, path));
    // Inline files are in the order that their author chose.
    const fallback = marks ? shown[0] : firstFile(shown);
    const workspace = new Workspace({
      ...project,
      open: (this.#firstOpen = [owner.open, project.open].find((path) => shown.includes(path ?? '')) ?? fallback),
      path: this.#startPath ?? project.path,
      strict: owner.strict || project.strict,
      astro: owner.astro || project.astro,
      engine: checkEngine(owner.engine || project.engine),
    });
    if (owner.keep) keepEdits(owner, workspace, project.files);
    announce(owner, workspace);
    workspace.on('files', (changes) => emit(owner, 'change', { files: workspace.files, changes }));
    this.loaded = { ...source, workspace };
    this.failure = undefined;
    if (owner.layout === 'code') void this.updateComplete.then(() => emit(owner, 'ready', {}));
  }

  override render() {
    const { link, src, github, gist } = this.owner;
    const retry = (src || github || gist) && !link ? () => this.#load() : undefined;
    return html`<div class="root">${this.failure ? failureNotice(this.failure, retry) : this.#renderPanes()}</div>`;
  }

  #renderPanes() {
    if (!this.loaded) return this.waiting ?? nothing;
    const { workspace, project, marks, trusted, stored, remark } = this.loaded;
    return html`<orrery-embed-panes
        exportparts="toolbar, tabs, editor, preview, address-bar, console"
        .workspace=${workspace}
        .original=${project.files}
        .marks=${withAttributes(marks, this.owner, workspace.paths, this.#firstOpen)}
        .astro=${this.owner.astro || project.astro}
        .layout=${this.owner.layout}
        .running=${this.running}
        .trusted=${trusted}
        .stored=${this.owner.stored || stored}
        .fitting=${this.owner.fit ? this.#fitting : undefined}
        .baseStyle=${this.owner.baseStyle}
        .zip=${this.owner.zip}
        .onDemand=${this.owner.loading === 'demand'}
      ></orrery-embed-panes
      >${remark}`;
  }
}
