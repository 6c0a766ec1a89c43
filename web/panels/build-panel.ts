import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Download, Eye, Hammer } from 'lucide-static';
import type { BuildResult } from '../../protocol/reports.ts';
import { icon } from '../ui/icon.ts';
import { saveFile } from '../ui/save-file.ts';
import { count } from '../../project/wording.ts';
import type { Build } from './activity.ts';
import { renderAdapterFiles, renderReport, reportStyles } from './build-report.ts';
import { Panel } from './panel.ts';
import { empty, failure } from './parts.ts';

const ROWS_AT_ONCE = 200;

/** The message of a failed build ends with the file and line at fault, in brackets. */
const PLACE = / \(([^\n]+?)(?::(\d+))?\)$/;

const hasAdapterFiles = ({ adapterFiles = {} }: BuildResult) => Object.keys(adapterFiles).length > 0;

/** An adapter's own settings, such as `config.json`, come before the folders of code that it copied. */
const byDepth = ([a]: [string, unknown], [b]: [string, unknown]) =>
  a.split('/').length - b.split('/').length || a.localeCompare(b);

@customElement('orrery-build-panel')
export class BuildPanel extends Panel {
  @state() private shown = ROWS_AT_ONCE;
  /** The adapter's files whose text is shown. */
  @state() private opened = new Set<string>();
  @state() private downloadError?: string;

  override render() {
    const { build } = this.activity;
    const { sandbox, settings } = this.workspace;
    const isRunning = build?.state === 'running';
    const isPreviewed = settings.mode === 'build';
    return html`<div class="tools">
        <button
          class=${isRunning ? 'outlined' : 'primary'}
          ?disabled=${!sandbox}
          @click=${() => (isRunning ? build.cancel() : this.activity.startBuild())}
        >
          ${isRunning ? 'Cancel' : html`${icon(Hammer)}${build ? 'Build again' : 'Start a build'}`}
        </button>
        <span class="grow summary muted" role="status">${build && this.#renderSummary(build)}</span>
        <button class="outlined" aria-pressed=${isPreviewed} @click=${() => this.#setPreviewed(!isPreviewed)}>
          ${icon(Eye)}Preview the built site
        </button>
        <button
          class="outlined"
          ?disabled=${build?.state !== 'done'}
          @click=${() => build?.state === 'done' && this.#download(build.result)}
        >
          ${icon(Download)}Download ${build?.state === 'done' && hasAdapterFiles(build.result) ? 'output' : 'dist'}
        </button>
      </div>
      ${this.downloadError ? failure(this.downloadError) : nothing} ${this.#renderBody(build)}`;
  }

  #renderSummary(build: Build) {
    if (build.state !== 'done')
      return { running: 'Building…', failed: 'The build failed.', cancelled: 'The build was cancelled.' }[build.state];
    const { result, seconds, source } = build;
    return html`${count(result.pages.length, 'page')},
    ${count(Object.keys(result.files).length + Object.keys(result.adapterFiles ?? {}).length, 'file')} in
    ${seconds.toFixed(1)} s
    ${source === this.workspace.files ? nothing : html`<span class="tag stale">Edited since</span>`}`;
  }

  #renderBody(build?: Build) {
    if (build?.state === 'running') {
      const { label = 'Starting the build', done = 0, total } = this.workspace.tasks.at(-1) ?? {};
      return html`<div class="empty">
        <progress aria-label="Build progress" max=${total || nothing} value=${total ? done : nothing}></progress>
        <p>${label}${total ? ` (${done} of ${total})` : ''}</p>
      </div>`;
    }
    if (build?.state === 'failed') return this.#renderFailure(build.message);
    if (build?.state !== 'done')
      return empty(
        Hammer,
        html`Runs <code>astro build</code> in this tab, and shows how much HTML, CSS and JavaScript each page ships.`,
      );
    const { pages, adapterFiles = {} } = build.result;
    const written = Object.entries(adapterFiles).sort(byDepth);
    if (!pages.length && !written.length)
      return empty(Hammer, 'No page was prerendered, so there is nothing to weigh.');
    return html`<div class="scroll" tabindex="0" role="group" aria-label="Build report">
      ${
        pages.length
          ? html`${renderReport(pages.slice(0, this.shown), (path) => this.page(path))}
              <p class="footnote muted">
                ${this.#renderMore(pages, 'pages')} Inlined CSS and JavaScript count in their own column as well as in
                the HTML.
              </p>`
          : nothing
      }
      ${
        written.length
          ? html`${renderAdapterFiles(written.slice(0, this.shown), this.opened, (path) => this.#toggle(path))}
              <p class="footnote">${this.#renderMore(written, 'files')}</p>`
          : nothing
      }
    </div>`;
  }

  #renderMore({ length }: unknown[], noun: string) {
    if (length <= this.shown) return nothing;
    return html`<button class="outlined" @click=${() => (this.shown += ROWS_AT_ONCE)}>Show more ${noun}</button>`;
  }

  #toggle(path: string) {
    if (!this.opened.delete(path)) this.opened.add(path);
    this.requestUpdate();
  }

  #renderFailure(message: string) {
    const [place = '', file = '', line] = PLACE.exec(message.slice(message.lastIndexOf(' ('))) ?? [];
    const location = this.workspace.has(file) ? { file, line: Number(line) || undefined } : undefined;
    return html`<div class="scroll" tabindex="0" role="group" aria-label="Build error">
      ${failure(location ? message.slice(0, -place.length) : message)}
      <p class="footnote">${this.source(location)}</p>
    </div>`;
  }

  #setPreviewed(isPreviewed: boolean) {
    this.workspace.configure({ mode: isPreviewed ? 'build' : 'dev' });
    this.showPreview();
  }

  async #download(result: BuildResult) {
    try {
      const { zipFolder } = await import('../../project/archive/export.ts');
      const notes: string[] = [];
      const { files, adapterFiles } = result;
      const inDist = Object.entries(files).map(([path, content]) => [`dist/${path}`, content]);
      saveFile(
        hasAdapterFiles(result)
          ? zipFolder('output', { ...Object.fromEntries(inDist), ...adapterFiles }, notes)
          : zipFolder('dist', files, notes),
      );
      this.downloadError = notes[0];
    } catch (error) {
      this.downloadError = (error as Error).message;
    }
  }

  static override styles = [
    reportStyles,
    css`
      .stale {
        color: var(--orrery-warning);
      }
      .footnote {
        margin: 8px 12px;
        font-size: 12px;
      }
      progress {
        width: min(280px, 100%);
      }
      @container (width < 640px) {
        .summary {
          flex-basis: 55%;
        }
      }
    `,
  ];
}
