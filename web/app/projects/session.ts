import { offerProject } from '../node/project-channel.ts';
import { Activity } from '../../panels/activity.ts';
import { Emitter } from '../../../project/emitter.ts';
import { Autosave } from '../../storage/autosave.ts';
import type { Origin, SavedProject } from '../../../project/saved-project.ts';
import { Workspace } from '../../../project/workspace.ts';
import { createSandbox } from '../../sandbox/create-sandbox.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';
import { NOT_RESPONDING } from '../../sandbox/hang-watch.ts';
import { FileHistory } from './file-history.ts';
import { markWhileRunning } from './hang-guard.ts';
import { storedPageOf } from './sources.ts';

/** The project that is open in this tab: being edited, saved and run. */
export class Session extends Emitter<{ change: void }> {
  readonly workspace: Workspace;
  readonly activity: Activity;
  readonly autosave: Autosave;
  readonly fileHistory: FileHistory;
  readonly trusted: boolean;
  readonly origin?: Origin;
  /** The URL of the stored first page, for an example that was opened without edits. */
  readonly storedPage?: string;
  /** True if the project hung the tab last time. It then does not run until the user asks. */
  paused: boolean;
  /** True once the preview has shown a page. Less urgent work, such as loading TypeScript, waits for this. */
  previewed = false;
  /** Settles when the stored page is there. The sandbox and the editor wait for it. */
  headStart?: Promise<unknown>;

  #watched?: { id: string; stop(): void };
  #closed?: Promise<void>;
  readonly #stopOffering: () => void;

  constructor(saved: SavedProject, paused: boolean) {
    super();
    this.paused = paused;
    this.trusted = saved.details.trusted === true;
    this.origin = saved.details.origin;
    this.workspace = new Workspace({ ...saved.details, files: saved.files }, saved.details.tabs);
    this.activity = new Activity(this.workspace);
    this.autosave = new Autosave(this.workspace, saved);
    if (this.origin?.kind === 'example' && this.origin.name && !this.autosave.edited) {
      this.storedPage = storedPageOf(this.origin.name);
    }
    this.fileHistory = new FileHistory(this.workspace);
    this.#stopOffering = offerProject(this.workspace, () => this.autosave.id);
    this.workspace.on('change', () => {
      const { page } = this.workspace;
      this.previewed ||= page !== undefined && !page.loading;
      this.emit('change');
    });
    this.autosave.on('change', () => {
      if (this.#watched && this.#watched.id !== this.autosave.id) this.#watch();
      this.emit('change');
    });
  }

  get starting(): boolean {
    return !this.paused && !this.previewed && !this.workspace.failure && !this.workspace.problems.length;
  }

  /** The app's address for the commit or the gist that the project came from, for as long as it is unedited. */
  get shortAddress(): string | undefined {
    const { kind, query } = this.origin ?? {};
    if (query && (kind === 'github' || kind === 'gist') && !this.autosave.edited) return deploymentUrl().href + query;
  }

  /** The sandbox starts once `after` has settled. */
  async run(container: HTMLElement, after?: Promise<unknown>): Promise<void> {
    this.paused = false;
    if (after) await (this.headStart = after);
    if (this.#closed) return;
    this.#watch();
    void this.workspace.start(createSandbox, { container, id: this.autosave.id, trusted: this.trusted });
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  #close(): Promise<void> {
    this.#stopOffering();
    this.#watched?.stop();
    this.#watched = undefined;
    const closed = this.autosave.close();
    this.workspace.stop();
    return closed;
  }

  #watch(): void {
    const { id } = this.autosave;
    this.#watched?.stop();
    const isStuck = () => this.workspace.problems.some(({ title }) => title === NOT_RESPONDING.title);
    this.#watched = { id, stop: markWhileRunning(id, isStuck) };
  }
}
