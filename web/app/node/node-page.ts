import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { SETTINGS_PATH, type DeploymentSettings } from '../../../protocol/deployment.ts';
import { fetchText } from '../projects/fetch-text.ts';
import { readPreferences } from '../state/preferences.ts';
import { startPage } from '../start-page.ts';
import type { Project } from '../../../project/project.ts';
import { secretFiles } from '../../../project/sharing.ts';
import { titleOf } from '../../../project/saved-project.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { StyledElement } from '../../ui/controls.ts';
import { mark } from '../../ui/mark.ts';
import { theme } from '../../ui/theme.ts';
import { NodeRun } from './node-run.ts';
import { followProject } from './project-channel.ts';
import './run-view.ts';
import { refusalWarning } from './service-silence.ts';

/** How long the app's tab gets to answer before the page says that it has no project. */
const ANSWER_MS = 1500;

/** The Run on Node page. It explains what will be sent to StackBlitz, and contacts no one until the user agrees. */
@customElement('orrery-node-page')
export class NodePage extends StyledElement {
  @state() private project?: Project;
  @state() private live = false;
  @state() private unanswered = !location.hash;
  @state() private run?: NodeRun;
  @state() private settings?: DeploymentSettings;
  @state() private settingsFault?: string;

  #firstPath?: string;

  constructor() {
    super();
    const { theme } = readPreferences();
    document.documentElement.style.colorScheme = theme === 'system' ? '' : theme;
    setTimeout(() => (this.unanswered = true), ANSWER_MS);
    fetchText(new URL(SETTINGS_PATH, deploymentUrl()), 'The site’s settings file')
      .then((text) => (this.settings = JSON.parse(text)))
      .catch((error: Error) => (this.settingsFault = error.message));
    void startPage(() =>
      followProject(location.hash.slice(1), (project, live) => {
        this.project = project;
        this.live = live;
        document.title = `${titleOf(project)} on Node · Orrery`;
        void this.run?.update(project);
      }),
    );
  }

  #start(project: Project) {
    this.#firstPath = project.path;
    this.run = new NodeRun(project);
    void this.run.start(this.settings?.webContainerKey);
  }

  override render() {
    const { project, run, live } = this;
    return html`
      <header>
        ${mark(26)}
        <h1>Run on Node</h1>
        <span class="muted truncate">${project ? titleOf(project) : nothing}</span>
      </header>
      <main>
        ${
          run
            ? html`<orrery-node-run .run=${run} .live=${live} .path=${this.#firstPath ?? '/'}></orrery-node-run>`
            : this.#renderConsent()
        }
      </main>
    `;
  }

  #renderConsent() {
    return html`<section>
      <h2>This uses StackBlitz’s service</h2>
      <p>
        For a project that needs real Node or another version of Astro, this page can run <code>npm install</code> and
        <code>astro dev</code> in a WebContainer.
      </p>
      <ul>
        <li>
          WebContainers are made and hosted by StackBlitz, and you use them under
          <a href="https://stackblitz.com/terms-of-service" target="_blank" rel="noreferrer">their licence and terms</a
          >. Commercial use may need a paid licence.
        </li>
        <li>Your files and later edits are handed to their code. Packages come through their servers.</li>
        <li>Nothing is loaded from them, or given to them, until you start.</li>
      </ul>
      ${this.#renderStart()}
    </section>`;
  }

  #renderStart() {
    const { project } = this;
    if (!crossOriginIsolated) {
      return html`<p class="fault" role="alert">
        It cannot run here, because this page is not cross-origin isolated. Its host has to send the two headers listed
        for it in the site’s <code>_headers</code> file. Use “Open in StackBlitz” or “Download as a zip” instead.
      </p>`;
    }
    if (!project) {
      if (!this.unanswered) return html`<p role="status" class="muted">Asking the playground for the project…</p>`;
      return html`<p class="fault" role="alert">
        There is no project to run. Open one in <a href="./">the playground</a>, choose “Run on Node” from its menu, and
        keep that tab open.
      </p>`;
    }
    if (this.settingsFault) return html`<p class="fault" role="alert">${this.settingsFault}</p>`;
    if (!this.settings) return html`<p role="status" class="muted">Reading the site’s settings…</p>`;
    const refusal = refusalWarning({ hostname: location.hostname, hasKey: !!this.settings.webContainerKey });
    const secrets = secretFiles(project).join(', ');
    return html`
      ${secrets ? html`<p class="warning">The files include ${secrets}, which may hold secrets.</p>` : nothing}
      ${refusal ? html`<p class="warning">${refusal}</p>` : nothing}
      <button class="primary" @click=${() => this.#start(project)}>Agree and start</button>
    `;
  }

  static override styles = [
    theme,

    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
        background: var(--orrery-surface);
      }
      header {
        display: flex;
        flex: none;
        align-items: center;
        gap: 10px;
        height: 48px;
        padding: 0 12px;
        border-bottom: 1px solid var(--orrery-border);
      }
      h1 {
        flex: none;
        margin: 0;
        font-size: 17px;
        font-weight: 650;
        letter-spacing: -0.02em;
      }
      main {
        display: grid;
        flex: 1;
        min-height: 0;
        overflow: auto;
      }
      section {
        place-self: start center;
        max-width: 560px;
        margin: 8dvh 12px 12px;
        padding: 24px;
        border: 1px solid var(--orrery-border);
        border-radius: 14px;
        background: var(--orrery-raised);
        font-size: 14px;
      }
      h2 {
        margin: 0;
        font-size: 19px;
        letter-spacing: -0.01em;
      }
      ul {
        display: grid;
        gap: 6px;
        margin-bottom: 20px;
        padding-left: 20px;
      }
      .fault {
        margin-bottom: 0;
        color: var(--orrery-error);
      }
      .warning {
        color: var(--orrery-warning);
      }
      button {
        min-height: 34px;
        padding: 0 16px;
      }
    `,
  ];
}
