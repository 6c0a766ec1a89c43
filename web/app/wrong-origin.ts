// What a page shows in place of itself on a sandbox origin.
import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { DeploymentSettings } from '../../protocol/deployment.ts';
import { writeBackup, type BackedUpProject } from '../../project/archive/backup.ts';
import { withChanges } from '../../project/changes.ts';
import { listProjects } from '../storage/database.ts';
import { loadProject, recoverEdits } from '../storage/library.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { editedLessons } from '../tutorial/progress.ts';
import { StyledElement } from '../ui/controls.ts';
import { mark } from '../ui/mark.ts';
import { saveFile } from '../ui/save-file.ts';
import { theme } from '../ui/theme.ts';

/** An earlier release did start here. Of a lesson, only the files that the reader changed are stored. */
async function savedWork(): Promise<BackedUpProject[]> {
  await recoverEdits();
  const work: BackedUpProject[] = [];
  for (const { id, source, updated } of await listProjects().catch(() => [])) {
    const saved = !source && (await loadProject(id));
    if (saved) work.push({ ...saved, updated });
  }
  for (const { id, edits } of editedLessons())
    work.push({ files: withChanges({}, edits), details: { title: `Edits to the lesson ${id}` }, updated: Date.now() });
  return work;
}

@customElement('orrery-wrong-origin')
class WrongOrigin extends StyledElement {
  /** The same page, with the same link, on the app's own origin. */
  address?: URL;
  @state() private work: BackedUpProject[] = [];
  @state() private fault?: string;

  override async firstUpdated() {
    this.work = await savedWork();
  }

  #download() {
    writeBackup(this.work).then(saveFile, (error: Error) => (this.fault = error.message));
  }

  override render() {
    const { address, work, fault } = this;
    return html`<main>
      ${mark(32)}
      <h1>The playground is at another address</h1>
      <p>This address runs the code of shared links, which could read anything that you saved here.</p>
      ${
        address
          ? html`<p><a href=${address.href}>Open it at ${address.host}</a></p>`
          : html`<p class="muted">
              Ask whoever sent you here for the playground’s address. If this site is yours, give that address to
              <code>orrery build</code> as <code>--app-url</code>.
            </p>`
      }
      ${
        work.length
          ? html`<section>
              <h2>You have work saved here</h2>
              <p>Download it. Then, in the playground, choose Projects and “Import&nbsp;all”.</p>
              <button class="primary" @click=${this.#download}>Download your work</button>
              ${fault ? html`<p role="alert">${fault}</p>` : nothing}
            </section>`
          : nothing
      }
    </main>`;
  }

  static override styles = [
    theme,

    css`
      :host {
        position: fixed;
        inset: 0;
        padding: 8dvh 12px 12px;
        overflow: auto;
        background: var(--orrery-surface);
      }
      main {
        max-width: 520px;
        margin: auto;
        padding: 24px 24px 10px;
        border: 1px solid var(--orrery-border);
        border-radius: 14px;
        background: var(--orrery-raised);
        font-size: 14px;
        overflow-wrap: anywhere;
      }
      h1 {
        margin: 10px 0 0;
        font-size: 19px;
        letter-spacing: -0.01em;
      }
      h2 {
        margin: 0;
        font-size: 15px;
      }
      a {
        font-weight: 600;
      }
      a:focus-visible,
      button:focus-visible {
        outline-offset: 3px;
      }
      code {
        white-space: nowrap;
      }
      section {
        margin: 20px 0 14px;
        padding-top: 20px;
        border-top: 1px solid var(--orrery-border);
      }
      button {
        min-height: 34px;
        padding: 0 16px;
      }
      [role='alert'] {
        color: var(--orrery-error);
      }
    `,
  ];
}

export function showWrongOrigin({ appUrl, sandboxOrigin }: DeploymentSettings): void {
  const deployment = deploymentUrl();
  // Without a sandbox origin in its settings, a deployment has sandbox origins only below `localhost`.
  const app = appUrl ?? (sandboxOrigin ? undefined : deployment.href.replace(deployment.hostname, 'localhost'));
  const page = new WrongOrigin();
  if (app) page.address = new URL(app + location.href.slice(deployment.href.length));
  document.title = 'Wrong address · Orrery';
  document.body.replaceChildren(page);
}
