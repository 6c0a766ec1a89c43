// Starts the engine in a thread of Node, and watches it as the host frame watches a browser's worker.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expose, wrap, type Remote } from 'comlink';
import { ENGINE_FILES_PATH, type EngineCalls, type EngineEvent, type EngineFiles } from '../../../protocol/engine.ts';
import type { Problem, RunningRelease } from '../../../protocol/reports.ts';
import { Watchdog, type OnSilence } from '../../../protocol/watchdog.ts';
import { networkCalls } from './network.ts';
import type { ThreadData } from './thread.ts';

/** With this set, the thread waits for a debugger. No time limit applies, since a breakpoint looks just like a hang. */
const IS_DEBUGGING = process.env.ORRERY_DEBUG === '1';

type Engine = Pick<ThreadData, 'engine' | 'compiler'>;

const engines = new Map<string, Promise<Engine>>();

async function readEngine(deployment: string): Promise<Engine> {
  const names: EngineFiles = JSON.parse(await readFile(path.join(deployment, ENGINE_FILES_PATH), 'utf8'));
  const [engine, wasm] = [names.engine, names.compiler].map((name) => path.join(deployment, '__orrery/assets', name));
  return { engine: pathToFileURL(engine).href, compiler: await WebAssembly.compile(await readFile(wasm)) };
}

/** One thread, from its start until it is stopped or stops answering. */
export class EngineThread {
  /** The current errors and warnings. */
  problems: Problem[] = [];
  release?: RunningRelease;
  #worker: Worker;
  #calls: Remote<EngineCalls>;
  #ports: MessagePort[];
  #stopped = new AbortController();
  #watchdog?: Watchdog;
  #hasTasks = false;

  /** Astro's compiler is compiled once for each deployment, and shared by all of its threads. */
  static async start(deployment: string): Promise<EngineThread> {
    if (!engines.has(deployment)) engines.set(deployment, readEngine(deployment));
    return new EngineThread(path.join(deployment, '../lib/engine-thread.js'), await engines.get(deployment)!);
  }

  private constructor(script: string, engine: Engine) {
    const [main, network] = [new MessageChannel(), new MessageChannel()];
    this.#ports = [main.port1, network.port1];
    this.#worker = new Worker(script, {
      workerData: {
        ...engine,
        port: main.port2,
        networkPort: network.port2,
        isDebugging: IS_DEBUGGING,
      } satisfies ThreadData,
      // The DOM's type for a port is not Node's, though the object is the same.
      transferList: [main.port2, network.port2] as never[],
      execArgv: [],
      // Keep the project's output out of the terminal, where it could be mistaken for the caller's own output.
      stdout: !IS_DEBUGGING,
      stderr: !IS_DEBUGGING,
    });
    for (const stream of [this.#worker.stdout, this.#worker.stderr]) stream.resume();
    this.#worker.on('error', (error) => void this.stop(error));
    this.#worker.on('exit', () => void this.stop(new Error("The project's code ended its thread.")));
    this.#calls = wrap(main.port1);
    expose(networkCalls(this.#stopped.signal), network.port1);
    main.port1.addEventListener('message', ({ data }: MessageEvent<EngineEvent>) => {
      if (data.type === 'problems') this.problems = data.detail;
      if (data.type === 'release') this.release = data.detail;
      if (data.type === 'tasks') this.#hasTasks = data.detail.length > 0;
      this.#watchdog?.hear(data);
    });
    const onSilence: OnSilence = (cause, afterMs) => {
      void this.stop(
        new Error(
          cause === 'loop'
            ? `Server code ran for ${afterMs / 1000} seconds without a pause, and was stopped.`
            : `The engine did not start within ${afterMs / 1000} seconds.`,
        ),
      );
    };
    if (!IS_DEBUGGING) this.#watchdog = new Watchdog(() => this.#calls.ping(), onSilence);
  }

  get isStopped(): boolean {
    return this.#stopped.signal.aborted;
  }

  /**
   * Runs `work`, and rejects as soon as the thread stops or `timeoutMs` has passed. The time is extended while the
   * engine reports slow work, such as installing packages.
   */
  async call<Result>(work: (engine: Remote<EngineCalls>) => Promise<Result>, timeoutMs?: number): Promise<Result> {
    const { signal } = this.#stopped;
    signal.throwIfAborted();
    let onStop!: () => void;
    let timer: ReturnType<typeof setInterval> | undefined;
    const failure = new Promise<never>((_, reject) => {
      signal.addEventListener('abort', (onStop = () => reject(signal.reason)));
      if (!timeoutMs || IS_DEBUGGING) return;
      const message = `The server side did not answer within ${timeoutMs / 1000} seconds.`;
      timer = setInterval(() => this.#hasTasks || reject(new Error(message)), timeoutMs);
    });
    try {
      return await Promise.race([work(this.#calls), failure]);
    } finally {
      clearInterval(timer);
      signal.removeEventListener('abort', onStop);
    }
  }

  /** Ends the thread. Calls that are under way reject with `reason`. */
  async stop(reason: unknown): Promise<void> {
    this.#stopped.abort(reason);
    this.#watchdog?.stop();
    for (const port of this.#ports) port.close();
    await this.#worker.terminate();
  }
}
