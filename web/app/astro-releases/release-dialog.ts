import { html, nothing } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { isTarballUrl } from '../../../protocol/releases.ts';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { declaredRelease, isVersion, lockedRelease } from '../../../project/releases/named-release.ts';
import { listReleases } from './registry-releases.ts';
import { runnableReleases } from '../../../project/releases/runnable-releases.ts';
import { followChanges } from '../../ui/subscription.ts';
import { renderTask } from '../../ui/task.ts';
import { Dialog } from '../dialogs/dialog.ts';
import { shell } from '../state/shell.ts';
import { shortened } from './mismatch.ts';

function isProjectStarting(): boolean {
  const { workspace, paused } = shell.session ?? {};
  return !!workspace && !paused && !workspace.release && !workspace.failure;
}

/** A dialog that offers the registry's releases of Astro, which it asks for as it opens. */
export abstract class ReleaseDialog extends Dialog {
  /** Newest first. Until the registry has answered, this is only the bundled release. */
  @state() protected releases = [ASTRO_VERSION];
  @state() protected latest?: string;
  /** Whether the project has yet to get its release, as while that is being downloaded. */
  @state() protected isStarting = isProjectStarting();
  @state() private runningId = shell.workspace?.release?.id;
  @state() private task = shell.workspace?.tasks[0];
  @state() private listFault?: string;

  readonly #closed = new AbortController();

  constructor() {
    super();
    followChanges(this, () => shell.workspace, this.#follow.bind(this));
  }

  /** Called when the registry has answered, and again when the project's release has been installed or has changed. */
  protected onListed(): void {}

  /** The release that runs the project. Until one does, it is the one that the project asks for, if that is plain. */
  protected get projectRelease(): string | undefined {
    if (!shell.workspace) return undefined;
    const { release, settings, files } = shell.workspace;
    const asked = settings.astro ?? lockedRelease(files) ?? declaredRelease(files) ?? '';
    return (
      release?.id ?? (asked === 'latest' ? this.latest : isVersion(asked) || isTarballUrl(asked) ? asked : undefined)
    );
  }

  #follow() {
    const isStarting = isProjectStarting();
    if (isStarting) this.task = shell.workspace?.tasks[0];
    const running = shell.workspace?.release?.id;
    if (isStarting === this.isStarting && running === this.runningId) return;
    this.isStarting = isStarting;
    this.runningId = running;
    if (this.latest) this.onListed();
  }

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

  /** Says what Compare and Bisect are waiting for. Without a task, the preview may have a question for the user. */
  protected renderWait() {
    if (!this.isStarting) return nothing;
    const { task } = this;
    return html`<div class="row wrap" role="status">
      <span>Waiting for the project to start in the preview.</span>${task ? renderTask(task) : nothing}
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
