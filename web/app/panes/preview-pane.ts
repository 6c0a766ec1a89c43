import { css, html, nothing } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Laptop, MonitorSmartphone, Play, Smartphone, Tablet } from 'lucide-static';
import { headStart } from '../../stored/head-start.ts';
import '../../stored/stored-page.ts';
import { choices } from '../../ui/helpers.ts';
import { icon } from '../../ui/icon.ts';
import { mark } from '../../ui/mark.ts';
import '../../ui/menu.ts';
import '../../ui/preview.ts';
import type { Preview } from '../../ui/preview.ts';
import type { Session } from '../projects/session.ts';
import { ShellElement } from '../state/shell-element.ts';
import { shell } from '../state/shell.ts';
import { paneStyles } from './pane-styles.ts';

const widths = [
  { label: 'Fill the pane', icon: MonitorSmartphone, width: undefined },
  { label: 'Phone', icon: Smartphone, width: 375 },
  { label: 'Tablet', icon: Tablet, width: 768 },
  { label: 'Laptop', icon: Laptop, width: 1280 },
];

const MODES = { dev: 'Dev', build: 'Production' };
const MODE_TITLES = { dev: 'Preview as astro dev serves it', build: 'Preview the site that astro build makes' };

@customElement('orrery-preview-pane')
export class PreviewPane extends ShellElement {
  @state() private width?: number;
  @query('orrery-preview') private preview!: Preview;

  override requests = { 'focus-address': () => this.preview.focusAddress() };

  #session?: Session;

  override updated() {
    if (shell.session === this.#session) return;
    this.#session = shell.session;
    if (this.#session?.paused) this.preview.container.replaceChildren();
    else this.#run();
  }

  #run() {
    void this.#session?.run(this.preview.renewContainer(), headStart(this.preview));
  }

  override render() {
    const { workspace, session } = shell;
    return html`<section aria-label="Preview">
      ${workspace?.sandbox && workspace.failure ? this.#renderFailure(workspace.failure) : nothing}
      <orrery-preview
        class="grow"
        .sandbox=${workspace?.sandbox}
        .path=${workspace?.path ?? ''}
        .width=${this.width}
        .busy=${!session || session.starting || Boolean(workspace?.tasks.length)}
      >
        <div slot="actions" class="actions row">
          ${this.#renderModes()}${shell.narrow ? nothing : this.#renderWidths()}
        </div>
        ${this.#renderStored()} ${this.#renderCover()}
      </orrery-preview>
    </section>`;
  }

  #renderStored() {
    const { session } = shell;
    if (!session?.storedPage || session.paused) return nothing;
    return html`<orrery-stored-page
      slot="page"
      .workspace=${session.workspace}
      .source=${session.storedPage}
      .trusted=${session.trusted}
    ></orrery-stored-page>`;
  }

  #renderModes() {
    const { workspace } = shell;
    const chosen = workspace?.settings.mode ?? 'dev';
    return choices('Preview mode', MODES, chosen, (mode) => workspace?.configure({ mode }), MODE_TITLES);
  }

  #renderWidths() {
    const items = widths.map(({ width, ...item }) => ({
      ...item,
      hint: width ? `${width} px` : undefined,
      checked: width === this.width,
      run: () => (this.width = width),
    }));
    const current = items.find(({ checked }) => checked)!;
    return html`<orrery-menu label="Preview width" .groups=${[items]}>${icon(current.icon)}</orrery-menu>`;
  }

  #renderFailure(failure: string) {
    return html`<div class="failure row error" role="alert">
      <span class="grow">${failure}</span>
      <button class="outlined" @click=${this.#run}>Restart</button>
    </div>`;
  }

  #renderCover() {
    const { session, workspace } = shell;
    const cover = (heading: string, text: string, action: string) =>
      html`<div class="message" role="alert">
        ${mark(44)}
        <h2>${heading}</h2>
        <p>${text}</p>
        <button class="primary" @click=${this.#run}>${icon(Play)}${action}</button>
      </div>`;
    if (session?.paused) {
      const text =
        'This project did not end well last time, and may have hung the tab. Look for an endless loop, then run it.';
      return cover('The preview is paused', text, 'Run');
    }
    if (workspace?.failure && !workspace.sandbox)
      return cover('The preview did not start', workspace.failure, 'Try again');
    return nothing;
  }

  static override styles = [
    paneStyles,
    css`
      .actions {
        gap: 4px;
      }
      .failure {
        order: 1;
        gap: 12px;
        padding: 8px 12px;
        border-top: 1px solid var(--orrery-border);
      }
    `,
  ];
}
