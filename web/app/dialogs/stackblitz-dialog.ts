import { css, html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { safeForDisk } from '../../../project/archive/safe-files.ts';
import { secretFiles } from '../../../project/sharing.ts';
import { listed } from '../../../project/wording.ts';
import { shell } from '../state/shell.ts';
import { Dialog } from './dialog.ts';

@customElement('orrery-stackblitz-dialog')
export class StackBlitzDialog extends Dialog {
  protected readonly heading = 'Open in StackBlitz';

  /**
   * This module is loaded before the click, because a browser lets a page open a new tab only during the click itself.
   */
  @state() private sender?: typeof import('../node/stackblitz.ts');

  override connectedCallback() {
    super.connectedCallback();
    void this.attempt(async () => (this.sender = await import('../node/stackblitz.ts')));
  }

  protected renderContent() {
    const project = shell.workspace?.project;
    if (!project) return nothing;
    const secrets = listed(secretFiles(project));
    const notes: string[] = [];
    const files = safeForDisk(project.files, notes);
    const binary = listed(Object.keys(files).filter((path) => typeof files[path] !== 'string'));
    const send = () => {
      this.sender!.openInStackBlitz(project);
      this.close();
    };
    return html`
      <p>This sends a copy of the project to stackblitz.com, where their terms apply. Edits there do not come back.</p>
      ${secrets ? html`<p class="warning">The copy includes ${secrets}, which may hold secrets.</p>` : nothing}
      ${binary ? html`<p class="warning">StackBlitz takes text files only. Upload these there yourself: ${binary}.</p>` : nothing}
      ${notes.map((note) => html`<p class="warning">${note}</p>`)}
      <div class="row">
        <span class="grow"></span>
        <button class="outlined" @click=${() => this.close()}>Cancel</button>
        <button class="primary" ?disabled=${!this.sender} @click=${() => this.attempt(send)}>Send and open</button>
      </div>
    `;
  }

  static override styles = css`
    :host {
      --width: 480px;
    }
    .warning {
      overflow-wrap: anywhere;
    }
  `;
}
