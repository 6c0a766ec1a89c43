// The exact engine: it installs a project's packages, and runs the project's own Astro on them.
import { inspect } from 'node-inspect-extracted';
import { LOCK_OF, decidesPackages } from '../../project/packages/files.ts';
import { isTarball } from '../../project/packages/manifest.ts';
import type { EngineOptions, SocketRequest, Staleness, WireRequest, WireResponse } from '../../protocol/engine.ts';
import type { FileChanges, Files } from '../../protocol/files.ts';
import { limits } from '../../protocol/limits.ts';
import type { BuildResult, Problem } from '../../protocol/reports.ts';
import { ROOT, absolutePath } from '../core/files/paths.ts';
import { errorPage } from '../core/http/error-page.ts';
import { createServerFetch } from '../core/http/server-fetch.ts';
import { toWire } from '../core/http/to-wire.ts';
import { ProjectError, placeOf } from '../core/problems/project-error.ts';
import { LOCK_FILE, PROJECT_MANIFEST } from '../packages/folders.ts';
import { needOf, readManifest } from '../packages/manifest.ts';
import type { Activity } from './activity.ts';
import { Ports } from './http/ports.ts';
import { wantsOf, type Wanted } from './install/manifest.ts';
import { startMachine, type ExactSurroundings } from './machine.ts';
import type { ModuleLoader } from './modules/loader.ts';
import { ProjectAstro } from './site/astro.ts';
import { BuiltServer } from './site/built-server.ts';
import { DevServer } from './site/dev-server.ts';
import type { Observer } from './site/observer.ts';
import { problemOf } from './site/problems.ts';
import { requestRecord } from './site/request-record.ts';
import { Addons } from './threads/addons.ts';

/** What the engine needs of its entry, which alone may patch globals. */
interface Thread {
  activity: Activity;
  /** The script of an addon's threads. */
  threadUrl: URL;
  onLoader(loader: ModuleLoader): void;
}

interface Running {
  observer: Observer;
  server: DevServer | BuiltServer;
}

const stopped = (title: string, message: string): Problem => ({
  severity: 'error',
  title,
  message,
  hint: 'Your files are safe. Retry, or edit the project, to start the exact engine again.',
  retry: true,
  engine: 'fast',
});

export class ExactEngine {
  /** The `fetch` for project code. It answers the project's own servers without using the network. */
  readonly fetch: typeof fetch;
  #surroundings: ExactSurroundings;
  #options: EngineOptions;
  #thread: Thread;
  #ports = new Ports();
  #packages?: { installed: Wanted; wantedBy(files: Files): Wanted };
  #starting?: Promise<Running>;
  #running?: Running;
  /** Set once an edit needs other packages. The owner then replaces this worker, and asks the new one. */
  #isOutgrown = false;

  constructor(surroundings: ExactSurroundings, options: EngineOptions, thread: Thread) {
    const { files, network } = surroundings;
    this.#surroundings = surroundings;
    this.#options = options;
    this.#thread = thread;
    files.links = new Set();
    // A program that is at work soon looks at a file.
    const { isFile } = files;
    files.isFile = (path) => (this.#thread.activity.note(), isFile(path));
    const ownFetch = createServerFetch(
      options.origin,
      network,
      async (request, signal) => (await this.#respond(request, signal)).response,
    );
    this.fetch = (input, init) => {
      const { hostname, port, origin } = new URL(input instanceof Request ? input.url : input);
      const isLocal = /^(localhost|127\.0\.0\.1)$/.test(hostname) && this.#ports.has(Number(port));
      const toPort = (request: WireRequest, signal: AbortSignal) => this.#ports.request(Number(port), request, signal);
      return (isLocal ? createServerFetch(origin, network, toPort) : ownFetch)(input, init);
    };
  }

  write(changes: FileChanges): void {
    const { files, reporter } = this.#surroundings;
    const project: Files = this.#options.files;
    // The installer's own lock comes back from the owner.
    const before = (path: string) => (path === LOCK_OF.npm && this.#starting ? files.read(LOCK_FILE) : project[path]);
    const changed = Object.keys(changes).filter((path) => changes[path] !== (before(path) ?? null));
    const decides = (path: string) => decidesPackages(path) || path === LOCK_OF.npm;
    for (const path of changed) {
      if (changes[path] === null) delete project[path];
      else project[path] = changes[path];
    }
    if (!this.#starting || !changed.length) return;
    if (changed.some(decides) || this.#needsMore() || this.#refusal()) {
      this.#isOutgrown = true;
      return reporter.report('outgrown', undefined);
    }
    reporter.problems.set('start', []);
    reporter.problems.set('stray', []);
    const write = () => {
      for (const path of changed) files.write(absolutePath(path), changes[path]);
      files.changedByCode.clear();
    };
    if (this.#running) this.#running.server.edit(write);
    else
      this.#starting.then(
        ({ server }) => server.edit(write),
        () => {},
      );
  }

  async handle(request: WireRequest): Promise<WireResponse> {
    const { files, reporter } = this.#surroundings;
    const [began, dropped] = [performance.now(), new AbortController()];
    const { response, problem } = await this.#respond(request, dropped.signal);
    const wire = await toWire(
      request.method === 'HEAD' ? (dropped.abort(), new Response(null, response)) : response,
      async (error) => problemOf(files, error),
      () => dropped.abort(),
    );
    wire.problem ??= problem;
    const record = requestRecord(request, wire, performance.now() - began, this.#running?.observer);
    if (record) reporter.report('request', record);
    return wire;
  }

  async applyEdits(): Promise<Staleness> {
    const isStale = (await this.#running?.server.applyEdits()) ?? true;
    return { server: isStale, assets: isStale };
  }

  startPage(): void {
    if (this.#running?.server instanceof DevServer) this.#running.server.dropSockets();
  }

  async connect(request: SocketRequest, page: MessagePort): Promise<void> {
    const { server } = await this.#started();
    if (server instanceof DevServer) await server.connect(request, page);
    else page.postMessage({ type: 'close' });
  }

  async build(): Promise<BuildResult> {
    try {
      return await ((await this.#started()).server as BuiltServer).result();
    } catch (error) {
      const { message, location } = problemOf(this.#surroundings.files, error);
      const place = location && ` (${[location.file, location.line].filter(Boolean).join(':')})`;
      throw new Error(message + (place ?? ''), { cause: error });
    }
  }

  async observer(): Promise<Observer> {
    const { server, observer } = await this.#started();
    await (server instanceof DevServer ? server.start() : server.built());
    return observer;
  }

  /** Reports an error that nothing has caught. */
  reportStray(error: unknown): void {
    const { files, reporter } = this.#surroundings;
    reporter.problems.add('stray', problemOf(files, error));
  }

  /** A package that is no longer imported may stay installed. */
  #needsMore(): boolean {
    if (!this.#packages) return true;
    const { installed, wantedBy } = this.#packages;
    const { guessed, unused } = wantedBy(this.#options.files);
    return (
      guessed.some((name) => !installed.guessed.includes(name)) ||
      installed.unused.some((name) => !unused.includes(name))
    );
  }

  async #respond(request: WireRequest, signal: AbortSignal): Promise<{ response: Response; problem?: Problem }> {
    const { files, reporter } = this.#surroundings;
    try {
      return await (await this.#started()).server.respond(request, signal);
    } catch (error) {
      const problem = problemOf(files, error);
      reporter.problems.set('start', [problem]);
      return { response: errorPage(problem), problem };
    }
  }

  /** Nothing is installed until something is asked for, since a sandbox may only be used to build. */
  #started(): Promise<Running> {
    return this.#isOutgrown ? new Promise(() => {}) : (this.#starting ??= this.#start());
  }

  #refusal(): Error | undefined {
    const [name, text] = Object.entries(this.#options.files).find(([path]) => path.startsWith('astro.config.')) ?? [];
    const place = placeOf(absolutePath(name!), String(text), /^[ \t]*import\b.*['"]@astrojs\/cloudflare['"]/m);
    if (!place.line) return undefined;
    const message = "Cloudflare's adapter runs the site in workerd, a native program that cannot run in a browser.";
    const hint = 'The fast engine imitates its bindings and context.';
    return new ProjectError(message, { title: 'Cloudflare cannot run here', hint, place, engine: 'fast' });
  }

  async #start(): Promise<Running> {
    const [surroundings, options, ports, activity] = [
      this.#surroundings,
      this.#options,
      this.#ports,
      this.#thread.activity,
    ];
    const { files, reporter } = surroundings;
    for (const [path, content] of Object.entries(options.files)) files.write(absolutePath(path), content);
    const refusal = this.#refusal();
    if (refusal) throw refusal;
    const wantedBy = await wantsOf(options.files, options.astro);
    const wanted = wantedBy(options.files);
    files.write(PROJECT_MANIFEST, wanted.manifest);
    this.#packages = { installed: wanted, wantedBy };
    const onCrash = (reason: string) =>
      reporter.report(
        'crash',
        stopped('A tool crashed', `A thread of one of the build tools crashed, perhaps for lack of memory: ${reason}`),
      );
    const addons = new Addons(this.#thread.threadUrl, { onWork: activity.note, onCrash });
    const loader = await reporter
      .withTask('Starting the exact engine', () => startMachine({ surroundings, options, wanted, ports, addons }))
      .catch((error) => {
        // Any edit may mend what was wrong.
        this.#packages = undefined;
        throw error;
      });
    this.#thread.onLoader(loader);
    const { version = '' } = readManifest(files, `${ROOT}/node_modules/astro`);
    const range = needOf(files, ROOT, 'astro')?.range ?? '';
    reporter.report('release', { version, id: isTarball(range) ? range : version });
    const astro = new ProjectAstro(loader, files);
    const parts = { files, reporter, astro, ports, activity, watched: this.#watched };
    const server = options.mode === 'build' ? new BuiltServer(parts) : new DevServer(parts);
    return (this.#running = { observer: astro.observer, server });
  }

  /** A task has no time limit, so one that waits for a thread which hangs has to be noticed here. */
  #watched = <Result>(label: string, work: () => Promise<Result>): Promise<Result> => {
    const { reporter } = this.#surroundings;
    this.#thread.activity.note();
    const timer = setInterval(() => {
      const message = `${label} has done nothing for ${limits.responseMs / 1000} seconds. A thread hangs, or code waits for something that never comes.`;
      if (this.#thread.activity.idleMs > limits.responseMs) reporter.report('crash', stopped('No progress', message));
    }, 1000);
    const result = reporter.withTask(label, work);
    // The `astro` command would print the error that its API throws.
    result.catch((error) => console.error(inspect(error)));
    return result.finally(() => clearInterval(timer));
  };
}
