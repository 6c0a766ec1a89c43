import { transfer, type Remote } from 'comlink';
import type {
  EngineCalls,
  EngineEvent,
  EngineOptions,
  InspectorCalls,
  SocketRequest,
  Staleness,
  WireRequest,
  WireResponse,
} from '../../protocol/engine.ts';
import type { FileChanges } from '../../protocol/files.ts';
import type { HotMessage } from '../../protocol/hot.ts';
import { limits } from '../../protocol/limits.ts';
import type { Problem } from '../../protocol/reports.ts';
import type { RunOptions } from '../../protocol/sandbox.ts';
import { EngineFailure } from './engine-failure.ts';
import { EngineWorker } from './engine-worker.ts';
import { problemResponse } from './problem-response.ts';

const NO_ANSWER: Problem = {
  severity: 'error',
  title: 'No response',
  message: `The server side did not answer within ${limits.responseMs / 1000} seconds.`,
  hint: 'Look for an `await` on something that never finishes.',
  retry: true,
};

/**
 * Talks to the engine, and hides that its worker may be stopped and replaced. A new worker starts when one is next
 * needed.
 */
export class EngineClient {
  readonly deploymentUrl: string;
  /** The options that a new worker starts with. Their files are kept up to date with every edit. */
  readonly options: EngineOptions;
  #onEvent: (event: EngineEvent) => void;
  #worker?: EngineWorker;
  /** The calls that are under way: each one's `reject` function, with the revision at which the call was made. */
  #waiting = new Map<(failure: EngineFailure) => void, number>();
  /**
   * Goes up with every edit and restart. A call that failed at an earlier revision is made again, because its cause may
   * be gone.
   */
  #revision = 0;
  /** The latest revision that the worker has received. It falls behind `#revision` when the worker is stuck. */
  #taken = 0;
  #isWorking = false;
  /** Counts the times that such work has ended. */
  #worksDone = 0;
  /** Why no worker can run here. Every call then fails with it. */
  #refusal?: Problem;

  constructor(deploymentUrl: string, options: EngineOptions, onEvent: (event: EngineEvent) => void, refusal?: Problem) {
    this.deploymentUrl = deploymentUrl;
    this.options = options;
    this.#onEvent = onEvent;
    this.#refusal = refusal;
    if (refusal) this.stop();
    else this.#connect();
  }

  write(changes: FileChanges): void {
    this.#remember(changes);
    const revision = ++this.#revision;
    void this.#worker?.calls.write(changes).then(() => (this.#taken = revision));
  }

  /** Calls that are under way are made again on the new worker. */
  restart(options: RunOptions = {}): void {
    Object.assign(this.options, options);
    this.#revision++;
    this.stop();
  }

  stop(): void {
    this.#worker?.stop();
    this.#lose(this.#refusal ?? NO_ANSWER, !!this.#refusal);
  }

  async call<Result>(work: (engine: Remote<EngineCalls>) => Promise<Result>): Promise<Result> {
    if (this.#refusal) throw new EngineFailure(this.#refusal);
    const revision = this.#revision;
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting.set(reject, revision);
        void work(this.#connect().calls)
          .then(resolve, reject)
          .finally(() => this.#waiting.delete(reject));
      });
    } catch (error) {
      if (error instanceof EngineFailure && revision !== this.#revision) return this.call(work);
      throw error;
    }
  }

  /** Never rejects. If the engine does not answer, the result is a response with status 500. */
  handle(request: WireRequest): Promise<WireResponse> {
    const began = performance.now();
    return new Promise((resolve) => {
      const fail = (problem: Problem) => {
        const response = problemResponse(problem);
        const { pathname, search } = new URL(request.url);
        const detail = {
          method: request.method,
          path: pathname + search,
          status: response.status,
          requestHeaders: request.headers,
          responseHeaders: response.headers,
          milliseconds: performance.now() - began,
          middleware: [],
          byEdit: request.byEdit,
          problem,
        };
        this.#onEvent({ type: 'request', detail });
        clearInterval(timer);
        resolve(response);
      };
      // Work that shows its progress, such as installing packages, has its own time limits. On the exact engine much
      // of a first response comes after that work, so it gets a whole period to itself.
      let worksDone = this.#worksDone;
      const timer = setInterval(() => {
        const hasJustWorked = this.options.engine === 'exact' && worksDone !== this.#worksDone;
        worksDone = this.#worksDone;
        if (!this.#isWorking && !hasJustWorked) fail(NO_ANSWER);
      }, limits.responseMs);
      void this.call((engine) => engine.handle(request))
        .then(resolve, (error) => fail(error.problem ?? { severity: 'error', message: String(error.message) }))
        .finally(() => clearInterval(timer));
    });
  }

  get isRunning(): boolean {
    return !!this.#worker;
  }

  inspect<Name extends keyof InspectorCalls>(name: Name, ...args: Parameters<InspectorCalls[Name]>) {
    return this.call((engine) => engine.inspect(name, args)) as ReturnType<InspectorCalls[Name]>;
  }

  applyEdits(): Promise<Staleness> {
    return this.call((engine) => engine.applyEdits());
  }

  /** A worker that is not running holds nothing about a page, so neither of these two starts one. */
  startPage(): void {
    void this.#worker?.calls.startPage();
  }

  sendHot(message: HotMessage): void {
    void this.#worker?.calls.sendHot(message);
  }

  connect(request: SocketRequest, page: MessagePort): void {
    void this.#worker?.calls.connect(request, transfer(page, [page]));
  }

  #remember(changes: FileChanges): void {
    for (const [path, content] of Object.entries(changes)) {
      if (content === null) delete this.options.files[path];
      else this.options.files[path] = content;
    }
  }

  #connect(): EngineWorker {
    if (this.#worker) return this.#worker;
    const onEvent = (event: EngineEvent) => {
      if (event.type === 'outgrown') this.restart();
      if (event.type === 'files') this.#remember(event.detail);
      if (event.type === 'tasks') this.#isWorking = event.detail.length > 0;
      if (event.type === 'tasks' && !this.#isWorking) this.#worksDone++;
      this.#onEvent(event);
    };
    this.#worker = new EngineWorker(this.deploymentUrl, this.options.engine === 'exact', onEvent, (problem) => {
      // The loop may be in code that an edit has replaced since. Then every waiting call gets another try.
      const isCurrent = [this.#taken, ...this.#waiting.values()].every((revision) => revision === this.#revision);
      if (!isCurrent) this.#revision++;
      this.#lose(problem, isCurrent);
    });
    this.#taken = this.#revision;
    void this.#worker.calls.start(this.options);
    this.#onEvent({ type: 'problems', detail: [] });
    return this.#worker;
  }

  #lose(problem: Problem, isFault = false): void {
    this.#worker = undefined;
    this.#isWorking = false;
    this.#onEvent({ type: 'tasks', detail: [] });
    this.#onEvent({ type: 'problems', detail: isFault ? [problem] : [] });
    const waiting = [...this.#waiting.keys()];
    this.#waiting.clear();
    for (const reject of waiting) reject(new EngineFailure(problem));
  }
}
