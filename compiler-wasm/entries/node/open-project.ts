// Runs a project in a thread of Node, and talks to it as the host frame talks to a browser's worker.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import { gatherBody } from '../../../protocol/body-port.ts';
import { ENGINE_FILES_PATH, type EngineCalls, type EngineEvent, type EngineFiles } from '../../../protocol/engine.ts';
import type { FileChanges, Files } from '../../../protocol/files.ts';
import { checkProject, limits } from '../../../protocol/limits.ts';
import type { Problem, RouteInfo } from '../../../protocol/reports.ts';
import type { RequestOptions, RunOptions, SandboxResponse } from '../../../protocol/sandbox.ts';
import { networkCalls } from './network.ts';
import type { ThreadData } from './thread.ts';

export interface ProjectOptions extends RunOptions {
  /** The folder of the built deployment. The thread's script is in `lib/` beside it. */
  deployment: string;
  files: Files;
  registry: string;
}

export interface NodeProject {
  readonly origin: string;
  /** There is no cookie jar. `problem` is the error that made the response an error page, or cut it short. */
  request(path: string, init?: Omit<RequestOptions, 'cookies'>): Promise<SandboxResponse & { problem?: Problem }>;
  write(changes: FileChanges): Promise<void>;
  /** Rejects if the project does not start. */
  routes(): Promise<RouteInfo[]>;
  /** The current errors and warnings. */
  problems(): Problem[];
  close(): Promise<void>;
}

/** Nothing listens here: requests go straight to the thread. */
const ORIGIN = 'http://project.localhost:4321';

const TICK_MS = 200;

const compilers = new Map<string, Promise<WebAssembly.Module>>();

async function startThread(deployment: string, ports: Pick<ThreadData, 'port' | 'networkPort'>): Promise<Worker> {
  const names: EngineFiles = JSON.parse(await readFile(path.join(deployment, ENGINE_FILES_PATH), 'utf8'));
  const [engine, wasm] = [names.engine, names.compiler].map((name) => path.join(deployment, '__orrery/assets', name));
  if (!compilers.has(wasm)) compilers.set(wasm, readFile(wasm).then(WebAssembly.compile));
  const workerData: ThreadData = { ...ports, engine: pathToFileURL(engine).href, compiler: await compilers.get(wasm)! };
  const transferList = Object.values(ports) as never[];
  return new Worker(path.join(deployment, '../lib/engine-thread.js'), { workerData, transferList, execArgv: [] });
}

export async function openProject({ deployment, ...options }: ProjectOptions): Promise<NodeProject> {
  checkProject(options.files);
  const [main, network] = [new MessageChannel(), new MessageChannel()];
  const worker = await startThread(deployment, { port: main.port2, networkPort: network.port2 });
  const engine = wrap<EngineCalls>(main.port1);
  const ended = new AbortController();
  expose(networkCalls(ended.signal), network.port1);
  const failure = new Promise<never>((_, reject) => (ended.signal.onabort = () => reject(ended.signal.reason)));
  failure.catch(() => {});
  const call = <Result>(result: Promise<Result>) => Promise.race([result, failure]);

  let problems: Problem[] = [];
  let isToolBusy = false;
  let silentMs = 0;
  let timer: ReturnType<typeof setInterval> | undefined = undefined;
  async function end(reason: unknown): Promise<void> {
    ended.abort(reason);
    clearInterval(timer);
    for (const { port1 } of [main, network]) port1.close();
    await worker.terminate();
  }
  worker.on('error', end);
  main.port1.addEventListener('message', ({ data }: MessageEvent<EngineEvent>) => {
    if (data.type === 'problems') problems = data.detail;
    if (data.type !== 'toolBusy') return;
    isToolBusy = data.detail;
    silentMs = Math.min(silentMs, TICK_MS);
  });
  await call(engine.start({ ...options, origin: ORIGIN }));
  // A slow `await` leaves the thread free to answer a ping. A loop does not.
  timer = setInterval(() => {
    if (silentMs === 0) void engine.ping().then(() => (silentMs = 0));
    if ((silentMs += TICK_MS) > (isToolBusy ? limits.toolBusyMs : limits.busyMs))
      void end(new Error(`Server code ran for ${limits.busyMs / 1000} seconds without a pause, and was stopped.`));
  }, TICK_MS);

  return {
    origin: ORIGIN,
    async request(address, { method = 'GET', headers: given = {}, body } = {}) {
      const url = new URL(ORIGIN + address);
      const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
      const headers = new Headers(given);
      if (!headers.has('host')) headers.set('host', url.host);
      if (bytes) headers.set('content-length', String(bytes.length));
      try {
        const request = { method: method.toUpperCase(), url: url.href, headers: [...headers], body: bytes };
        const response = await call(engine.handle(request));
        const gathered = await call(gatherBody(response, limits.responseMs, limits.responseBytes));
        if (gathered.cutBy) throw new Error("The response's body did not end. Is it a stream that never ends?");
        return { status: response.status, headers: response.headers, body: gathered.body, problem: response.problem };
      } catch (error) {
        const problem: Problem = { severity: 'error', message: (error as Error).message };
        return { status: 500, headers: [], body: new Uint8Array(), problem };
      }
    },
    write: (changes) => call(engine.write(changes)),
    routes: () => call(engine.inspect('routes', [])) as Promise<RouteInfo[]>,
    problems: () => problems,
    async close() {
      await call(engine.close()).catch(() => {});
      await end(new Error('The project has been closed.'));
    },
  };
}
