// Runs a project in Node, with the calls of a sandbox that need no browser.
import { gatherBody } from '../../../protocol/body-port.ts';
import type { FileChanges, Files } from '../../../protocol/files.ts';
import { checkProject, limits } from '../../../protocol/limits.ts';
import type { Problem, RouteInfo, RunningRelease } from '../../../protocol/reports.ts';
import type { RequestOptions, RunOptions, SandboxResponse } from '../../../protocol/sandbox.ts';
import { EngineThread } from './engine-thread.ts';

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
  /** The release of Astro that runs, once a request has been answered. */
  release(): RunningRelease | undefined;
  close(): Promise<void>;
}

/** No server listens at this origin. Requests go straight to the thread. */
const ORIGIN = 'http://project.localhost:4321';

async function request(thread: EngineThread, path: string, init: Omit<RequestOptions, 'cookies'>) {
  const { method = 'GET', body } = init;
  const url = new URL(ORIGIN + path);
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  const headers = new Headers(init.headers);
  if (!headers.has('host')) headers.set('host', url.host);
  if (bytes) headers.set('content-length', String(bytes.length));
  try {
    const wire = { method: method.toUpperCase(), url: url.href, headers: [...headers], body: bytes };
    const response = await thread.call((engine) => engine.handle(wire), limits.responseMs);
    const gathered = await thread.call(() => gatherBody(response, limits.responseMs, limits.responseBytes));
    if (gathered.cutBy) throw new Error("The response's body did not end. Is it a stream that never ends?");
    return { status: response.status, headers: response.headers, body: gathered.body, problem: response.problem };
  } catch (error) {
    const problem: Problem = { severity: 'error', message: (error as Error).message };
    return { status: 500, headers: [], body: new Uint8Array(), problem };
  }
}

/** Opens a project. If its thread is stopped, for example in an endless loop, the next call starts a new thread. */
export async function openProject({ deployment, files: given, ...options }: ProjectOptions): Promise<NodeProject> {
  checkProject(given);
  const files = { ...given };
  let isClosed = false;

  async function start(): Promise<EngineThread> {
    const started = await EngineThread.start(deployment);
    await started
      .call((engine) => engine.start({ ...options, files, origin: ORIGIN }))
      .catch(async (error) => {
        await started.stop(error);
        throw error;
      });
    return started;
  }
  let thread = await start();
  let restarting: Promise<EngineThread> | undefined;
  async function running(): Promise<EngineThread> {
    if (thread.isStopped && !isClosed) thread = await (restarting ??= start().finally(() => (restarting = undefined)));
    return thread;
  }

  return {
    origin: ORIGIN,
    request: async (path, init = {}) => request(await running(), path, init),
    async write(changes) {
      await (await running()).call((engine) => engine.write(changes));
      for (const [path, content] of Object.entries(changes)) {
        if (content === null) delete files[path];
        else files[path] = content;
      }
    },
    routes: async () =>
      (await running()).call((engine) => engine.inspect('routes', []) as Promise<RouteInfo[]>, limits.responseMs),
    problems: () => thread.problems,
    release: () => thread.release,
    async close() {
      isClosed = true;
      const last = (await restarting?.catch(() => undefined)) ?? thread;
      await last.call((engine) => engine.close(), limits.busyMs).catch(() => {});
      await last.stop(new Error('The project has been closed.'));
    },
  };
}
