import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { listReleases } from '../../project/releases/registry-releases.ts';
import { runnableReleases } from '../../project/releases/runnable-releases.ts';
import { renderTask } from '../../ui/task.ts';
import { Dialog } from '../dialogs/dialog.ts';
import { shortened } from './mismatch.ts';

/** A dialog that offers the registry's releases of Astro, which it asks for as it opens. */
export abstract class ReleaseDialog extends Dialog {
  /** Newest first. Until the registry has answered, this is only the bundled release. */
  @state() protected releases = [ASTRO_VERSION];
  @state() protected latest?: string;
  @state() private listFault?: string;

  readonly #closed = new AbortController();

  /** Called once the registry has answered. */
  protected onListed(): void {}

  override connectedCallback() {
    super.connectedCallback();
    void this.#list();
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#closed.abort();
  }

  async #list() {
    this.listFault = undefined;
    try {
      const { versions, latest } = await listReleases(this.#closed.signal);
      this.releases = runnableReleases(versions);
      this.latest = latest;
      if (this.isConnected) this.onListed();
    } catch (error) {
      this.listFault = (error as Error).message;
    }
  }

  /** Shows that the list is loading, or why it could not be loaded. */
  protected renderListing() {
    if (this.latest) return nothing;
    if (!this.listFault) {
      return html`<div class="row" role="status">${renderTask({ label: 'Asking the registry for releases' })}</div>`;
    }
    return html`<div class="row" role="alert">
      <p class="error grow" style="overflow-wrap: anywhere">${this.listFault}</p>
      <button class="outlined" type="button" @click=${this.#list}>Try again</button>
    </div>`;
  }

  /** `value` is offered too if the registry does not list it, as with a tarball's URL. */
  protected renderSelect(label: string, value: string, onChange: (release: string) => void) {
    return html`<select
      aria-label=${label}
      @change=${({ target }: Event) => onChange((target as HTMLSelectElement).value)}
    >
      ${[...new Set([...this.releases, value])].map(
        (release) => html`<option value=${release} .selected=${live(release === value)}>${shortened(release)}</option>`,
      )}
    </select>`;
  }
}
