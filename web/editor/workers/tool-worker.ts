import { wrap, type Remote } from 'comlink';
import { limits } from '../../../protocol/limits.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

/** How long a call may take. This is generous, because the first call also waits for a download of a few megabytes. */
const ANSWER_MS = limits.toolBusyMs * 3;
const IDLE_MS = 5 * 60_000;

interface Running<Api> {
  remote: Remote<Api>;
  stopped: Promise<never>;
  stop(reason: string): void;
}

/**
 * A worker from the deployment's `editor/` folder, which all the editors on a page share. It starts when it is first
 * used, and is ended when it has been idle for long or does not answer.
 */
export class ToolWorker<Api> {
  readonly #name: string;
  readonly #file: string;
  #running?: Running<Api>;
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(name: string, file: string) {
    this.#name = name;
    this.#file = file;
  }

  /**
   * Calls the worker. After a restart `remote` is a new object, which tells the caller that the worker's state is gone.
   */
  async use<Result>(call: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { remote, stopped, stop } = (this.#running ??= this.#start());
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(stop, IDLE_MS, 'was idle');
    const deadline = setTimeout(stop, ANSWER_MS, 'did not answer in time');
    try {
      return await Promise.race([call(remote), stopped]);
    } finally {
      clearTimeout(deadline);
    }
  }

  /** A worker remembers an import that failed, so only a new one can try again. */
  restart(): void {
    this.#running?.stop('was restarted');
  }

  #start(): Running<Api> {
    const url = new URL(`editor/${this.#file}`, deploymentUrl());
    // A worker's script must have the page's origin, but what it imports need not.
    const importer = () => new Blob([`import ${JSON.stringify(url.href)};`], { type: 'text/javascript' });
    const script = url.origin === location.origin ? url.href : URL.createObjectURL(importer());
    const worker = new Worker(script, { type: 'module', name: `Orrery: ${this.#name}` });
    let stop!: (reason: string) => void;
    const stopped = new Promise<never>((_resolve, reject) => {
      stop = (reason) => {
        worker.terminate();
        URL.revokeObjectURL(script);
        if (this.#running === running) this.#running = undefined;
        reject(new Error(`${this.#name} ${reason}.`));
      };
    });
    worker.onerror = () => stop('could not be loaded');
    const running: Running<Api> = { remote: wrap<Api>(worker), stopped, stop };
    return running;
  }
}
