import type { Problem, RunningRelease, Task } from '../../protocol/reports.ts';
import type { Sandbox, SandboxOptions } from '../../protocol/sandbox.ts';
import { Emitter } from '../emitter.ts';
import type { Answer } from './response-diff.ts';

/** How long a release may take to be downloaded, to start and to answer. */
export const START_MS = 120_000;

/** Either what the release answered, or why it did not start. */
export type Outcome = { answer: Answer; fault?: undefined } | { answer?: undefined; fault: string };

/**
 * Runs one project on one release after another, in a sandbox of its own. The sandbox is kept between releases, and
 * with it the packages that they share.
 */
export class ReleaseRunner extends Emitter<{ change: void }> {
  sandbox?: Sandbox;
  tasks: Task[] = [];

  readonly #create: () => Promise<Sandbox>;
  #astro?: string;
  #release?: RunningRelease;
  #problems: Problem[] = [];
  /** Ends the run that is under way. */
  #stop = new AbortController();

  constructor(createSandbox: (options: SandboxOptions) => Promise<Sandbox>, options: SandboxOptions) {
    super();
    this.#create = () => createSandbox({ ...options, astro: this.#astro });
  }

  /**
   * Starts the project afresh on a version or a tarball's URL, and requests a page. Rejects only if `close` or another
   * `run` interrupts it.
   */
  async run(astro: string, path: string): Promise<Outcome> {
    this.#stop.abort();
    const { signal } = (this.#stop = new AbortController());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const interrupted = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`It did not answer within ${START_MS / 1000} seconds.`)), START_MS);
      signal.onabort = () => reject(signal.reason);
    });
    try {
      return await Promise.race([this.#request(astro, path, signal), interrupted]);
    } catch (error) {
      signal.throwIfAborted();
      // The sandbox may be stuck, so the next release gets a new one.
      this.close();
      return { fault: (error as Error).message };
    } finally {
      clearTimeout(timer);
    }
  }

  /** Shows a page in the sandbox's preview, which also shows any failure. */
  async show(path: string): Promise<void> {
    await this.sandbox?.navigate(path).catch(() => {});
  }

  /** Ends the sandbox. A later `run` starts a new one. */
  close(): void {
    this.#stop.abort();
    this.sandbox?.destroy();
    this.sandbox = this.#release = undefined;
    this.#setTasks([]);
  }

  async #request(astro: string, path: string, signal: AbortSignal): Promise<Outcome> {
    this.#astro = astro;
    await this.sandbox?.configure({ astro });
    signal.throwIfAborted();
    const sandbox = this.sandbox ?? (await this.#open(signal));
    const response = await sandbox.request(path, { headers: { accept: 'text/html,*/*;q=0.8' }, cookies: true });
    const release = this.#release;
    // A failed download says nothing about the release, so it must not pass for the release's answer.
    const failed = this.#problems.find(({ severity, retry }) => severity === 'error' && retry);
    if (release?.id === astro && !release.insteadOf && !failed) {
      return { answer: { response, origin: sandbox.origin, version: release.version } };
    }
    const reason = failed ?? this.#problems.find(({ message }) => message.includes(astro)) ?? this.#problems[0];
    return { fault: reason?.message ?? 'It could not be loaded.' };
  }

  async #open(signal: AbortSignal): Promise<Sandbox> {
    const sandbox = await this.#create();
    if (signal.aborted) sandbox.destroy();
    signal.throwIfAborted();
    this.sandbox = sandbox;
    sandbox.on('release', (release) => (this.#release = release));
    sandbox.on('problems', (problems) => (this.#problems = problems));
    sandbox.on('tasks', (tasks) => this.#setTasks(tasks));
    this.emit('change');
    return sandbox;
  }

  #setTasks(tasks: Task[]): void {
    this.tasks = tasks;
    this.emit('change');
  }
}
