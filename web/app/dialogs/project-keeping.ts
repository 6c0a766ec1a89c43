import { css, html, nothing } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Download, Upload } from 'lucide-static';
import { askAgainToPersist, askToPersist } from '../../storage/persistence.ts';
import { AppElement } from '../../ui/helpers.ts';
import { icon } from '../../ui/icon.ts';

const loadAllProjects = () => import('../projects/all-projects.ts');

/**
 * The foot of the Projects dialog. It says whether the browser will keep the projects, and exports or imports them all.
 * It fires `imported` after an import.
 */
@customElement('orrery-project-keeping')
export class ProjectKeeping extends AppElement {
  /** Whether there is an edited project to keep. */
  @property({ type: Boolean }) hasProjects = false;

  @state() private isPersistent?: boolean;
  @state() private status = '';
  @state() private fault = '';
  @query('input') private picker!: HTMLInputElement;

  #isBusy = false;

  override updated(changed: Map<string, unknown>) {
    if (changed.has('hasProjects') && this.hasProjects) void askToPersist().then((is) => (this.isPersistent = is));
  }

  async #run(status: string, work: () => Promise<string>) {
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.status = status;
    this.fault = '';
    this.status = await work().catch((error: Error) => {
      this.fault = error.message;
      return '';
    });
    this.#isBusy = false;
  }

  #askAgain() {
    void askAgainToPersist().then((isPersistent) => {
      // The button that has the focus is about to go.
      if (isPersistent) this.renderRoot.querySelector('button')!.focus();
      this.isPersistent = isPersistent;
      this.status = isPersistent ? '' : 'The browser refused again. A bookmark or regular visits can change its mind.';
    });
  }

  #export() {
    void this.#run('Exporting', async () => (await loadAllProjects()).exportAllProjects());
  }

  #import() {
    const [zip] = this.picker.files!;
    // Otherwise choosing the same file again would fire no event.
    this.picker.value = '';
    if (!zip) return;
    void this.#run('Importing', async () => {
      const imported = await (await loadAllProjects()).importAllProjects(zip, (text) => (this.status = text));
      if (!imported)
        throw new Error(`${zip.name} was not made by “Export all”. For one project, use “Import files or a zip”.`);
      this.dispatchEvent(new Event('imported'));
      if (imported.hasFaults) throw new Error(imported.summary);
      return imported.summary;
    });
  }

  override render() {
    const isRefused = this.hasProjects && this.isPersistent === false;
    return html`
      ${
        isRefused
          ? html`<p class="refused" role="note">
              <strong>This browser refused to keep your projects for good.</strong> It may erase them when space runs
              low, and Safari does after seven days without a visit. Export them to be safe.
            </p>`
          : html`<p class="muted">
              Your projects are kept in this browser only.
              ${this.isPersistent ? 'It has agreed not to erase them.' : nothing} Export them to take them elsewhere.
            </p>`
      }
      <div class="row wrap">
        <button class="outlined" ?disabled=${!this.hasProjects} @click=${this.#export}>
          ${icon(Download)}Export all
        </button>
        <button class="outlined" @click=${() => this.picker.click()}>${icon(Upload)}Import all</button>
        ${isRefused ? html`<button class="outlined" @click=${this.#askAgain}>Ask again</button>` : nothing}
        <input type="file" accept=".zip" hidden @change=${this.#import} />
      </div>
      <p role="status" class="outcome" .textContent=${this.status}></p>
      ${this.fault ? html`<p role="alert" class="outcome error" .textContent=${this.fault}></p>` : nothing}
    `;
  }

  static override styles = css`
    :host {
      display: block;
      padding-top: 14px;
      border-top: 1px solid var(--orrery-border);
    }
    div {
      margin-top: 10px;
    }
    .refused strong {
      color: var(--orrery-warning);
      font-weight: 600;
    }
    .outcome:not(:empty) {
      margin-top: 10px;
      white-space: pre-line;
      overflow-wrap: anywhere;
    }
  `;
}
