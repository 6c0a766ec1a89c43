import type { EngineOptions, InspectorCalls, Staleness, WireRequest, WireResponse } from '../../protocol/engine.ts';
import type { FileChanges } from '../../protocol/files.ts';
import type { HotMessage } from '../../protocol/hot.ts';
import type { BuildResult, Problem } from '../../protocol/reports.ts';
import { loadValidation } from '../astro/stand-ins/validate.ts';
import { errorPage } from '../core/http/error-page.ts';
import { createServerFetch } from '../core/http/server-fetch.ts';
import { toWire } from '../core/http/to-wire.ts';
import { Memory } from '../core/memory.ts';
import { describeError, withPlaceInMessage } from '../core/problems/describe.ts';
import type { Site } from '../core/site/site.ts';
import type { Surroundings } from '../core/surroundings.ts';
import { explainError, explainResponse } from '../features/explain/index.ts';
import type { Inspector } from '../features/inspection/inspector.ts';
import { RecordedExchange } from '../features/inspection/recorded-exchange.ts';
import { ServerConsole } from '../features/inspection/server-console.ts';
import { OlderAstro } from '../features/older/index.ts';
import { createLateInstalls, type LateInstalls } from '../packages/on-disk/late.ts';
import type { BuiltServer } from './built-server.ts';
import { closeSite } from './create-site.ts';
import { DevServer } from './dev-server.ts';
import type { Changes } from './page-changes.ts';
import { Releases } from './releases.ts';

type Server = DevServer | BuiltServer;

const requestOwner = ({ method, url }: WireRequest) => `site:request:${method} ${url}`;

/** Takes a project's files and answers requests. Edits are gathered, and applied together before the next request. */
export class Engine {
  /** The `fetch` for project code. It answers the project's own origin without using the network. */
  readonly fetch: typeof fetch;
  readonly console = new ServerConsole(() => this.#newestSite);
  readonly older: OlderAstro;
  #surroundings: Surroundings;
  #memory: Memory<Surroundings>;
  #late: LateInstalls;
  #releases: Releases;
  #options: Omit<EngineOptions, 'files'>;
  #onSite: (site: Site) => void;
  #edits?: FileChanges;
  /** The most recently created site, which may still be starting or may have failed to start. */
  #newestSite?: Site;
  /** The last server that started, even if an edit has broken it since. */
  #server?: Server;
  #ready?: Promise<Server>;
  #inspector?: Inspector;
  #lastLocals = {};
  #isAnsweringEdit?: boolean;
  #mustRestart = false;
  #isClosed = false;

  /** `onSite` is told of each site before its code runs, so that an entry can point the thread's globals at it. */
  constructor(surroundings: Surroundings, { files, ...options }: EngineOptions, onSite: (site: Site) => void) {
    this.#surroundings = surroundings;
    this.#memory = new Memory(surroundings);
    this.#late = this.#memory.of(createLateInstalls);
    this.#options = options;
    this.#onSite = onSite;
    this.#releases = new Releases(surroundings, options, () => this.#late.restartSite());
    this.older = new OlderAstro(surroundings, options.strict);
    this.fetch = createServerFetch(options.origin, surroundings.network, async (request, signal) => {
      const exchange = new RecordedExchange({ ...request, byEdit: this.#isAnsweringEdit }, signal);
      const { response } = await this.#respond(exchange);
      void exchange.report(surroundings.reporter, response.status, [...response.headers]);
      return response;
    });
    this.write(files);
    // Load what the first page will need in parallel. A failure is reported later, by the code that needs that part.
    void Promise.allSettled([
      this.#current(),
      Object.keys(files).some((path) => path.startsWith('astro.config.')) && loadValidation(),
      Object.keys(files).some((path) => /(?<!\.d)\.ts$/.test(path)) && import('../features/scripts/typescript.ts'),
    ]);
  }

  write(changes: FileChanges): void {
    this.#edits = { ...this.#edits, ...changes };
  }

  async handle(request: WireRequest): Promise<WireResponse> {
    const dropped = new AbortController();
    this.#isAnsweringEdit = request.byEdit;
    const exchange = new RecordedExchange(request, dropped.signal);
    const { response, problem } = await this.#respond(exchange);
    const wire = await toWire(
      request.method === 'HEAD' ? new Response(null, response) : response,
      (error) => this.#reportError(error, exchange),
      () => dropped.abort(),
      request.byEdit,
    );
    wire.problem ??= problem;
    // A page's images are requested after it, but they are not what the user means by the last request.
    if (exchange.route && exchange.route.pattern !== '/_image') this.#lastLocals = exchange.locals;
    void exchange.report(this.#surroundings.reporter, wire.status, wire.headers, wire.problem);
    return wire;
  }

  async applyEdits(): Promise<Staleness> {
    const server = await this.#current().catch(() => undefined);
    const { failedUrls = [], ...staleness }: Changes = (await server?.applyEdits()) ?? { server: true, assets: true };
    // The page is not sent a module that does not compile. Asking for it here reports and explains its error.
    for (const url of failedUrls)
      await this.handle({ method: 'GET', url: this.#options.origin + url, headers: [], byEdit: true });
    return staleness;
  }

  startPage(): void {
    if (this.#server instanceof DevServer) this.#server.changes.startPage();
  }

  sendHot(message: HotMessage): void {
    if (this.#server instanceof DevServer) this.#server.receive(message);
  }

  async build(): Promise<BuildResult> {
    const { files, reporter } = this.#surroundings;
    try {
      // The user can cancel a build, so all of it gets the longer time limit that a compiler has.
      const build = async () => ((await this.#current()) as BuiltServer).result();
      return await reporter.withTool(() => this.#late.repeating(build));
    } catch (error) {
      throw withPlaceInMessage(files, error);
    }
  }

  async inspect(name: keyof InspectorCalls, args: unknown[]): Promise<unknown> {
    const { Inspector } = await import('../features/inspection/inspector.ts');
    this.#inspector ??= new Inspector({
      files: this.#surroundings.files,
      inspectOptions: this.console,
      server: () => this.#current(),
      newestSite: () => this.#newestSite,
      lastLocals: () => this.#lastLocals,
    });
    return Reflect.apply(this.#inspector[name], this.#inspector, args);
  }

  /** Reports an error that no request was waiting on, such as one that a timer's callback throws. */
  reportStray(error: unknown): void {
    const { files, reporter } = this.#surroundings;
    reporter.problems.add('site:request:stray', describeError(files, error, this.#server?.site.server.locate));
  }

  /** Stops reporting, releases the project and its packages, and answers any later request with an error. */
  close(): void {
    this.#isClosed = true;
    if (this.#newestSite) void closeSite(this.#newestSite);
    this.#surroundings.reporter.close();
    this.#surroundings.files.clear();
    this.#memory.clear();
    this.#edits = this.#newestSite = this.#server = this.#ready = this.#inspector = undefined;
  }

  async #respond(exchange: RecordedExchange): Promise<{ response: Response; problem?: Problem }> {
    const { request } = exchange;
    try {
      const answer = async () => (await this.#current()).handle(request, exchange);
      const response = await (request.method === 'GET' ? this.#late.repeating(answer) : answer());
      const problem = await explainResponse(this.#newestSite, response.status, request.url);
      this.#surroundings.reporter.problems.set(requestOwner(request), problem ? [problem] : []);
      return { response, problem };
    } catch (error) {
      const problem = await this.#reportError(error, exchange);
      return { response: errorPage(problem), problem };
    }
  }

  async #reportError(error: unknown, { request, routeFile }: RecordedExchange): Promise<Problem> {
    const { files, reporter } = this.#surroundings;
    const described = await this.older.explain(
      describeError(files, error, this.#server?.site.server.locate, routeFile ? { file: routeFile } : undefined),
    );
    const problem = await explainError(this.#newestSite, described);
    reporter.problems.set(requestOwner(request), [problem]);
    return problem;
  }

  /** Resolves to the server once all edits so far have been applied. */
  #current(): Promise<Server> {
    if (this.#isClosed) return Promise.reject(new Error('The engine has been closed.'));
    if (this.#ready && !this.#edits && !this.#surroundings.files.changedByCode.size) return this.#ready;
    const edits = this.#edits ?? {};
    this.#edits = undefined;
    return (this.#ready = this.#apply(
      edits,
      this.#ready?.catch(() => undefined),
    ));
  }

  async #apply(edits: FileChanges, previous?: Promise<Server | undefined>): Promise<Server> {
    const { files, reporter } = this.#surroundings;
    const server = await previous;
    const translated = Object.entries(await this.older.translate(edits));
    const changes = translated.flatMap(([path, content]) => files.write(path, content) ?? []);
    if (changes.length || !server || this.#mustRestart) reporter.problems.clear('site:request:');
    // A dev server applies the file changes that the project's own code makes. A built server ignores them.
    const byCode = files.takeChangesByCode();
    if (server instanceof DevServer) changes.push(...byCode);
    if (server && !changes.length && !this.#mustRestart) return server;
    if (server instanceof DevServer && !server.isOutdatedBy(changes)) {
      await server.update(changes);
      if (!this.#mustRestart) return server;
    }
    if (this.#newestSite) await closeSite(this.#newestSite);
    this.#mustRestart = false;
    reporter.problems.clear('site:');
    const started = (this.#server = await this.#startServer());
    // Files that a site writes while starting must not restart it, or it would restart endlessly.
    const whileStarting = files.takeChangesByCode();
    if (started instanceof DevServer && whileStarting.length) await started.update(whileStarting);
    return started;
  }

  async #startServer(): Promise<Server> {
    const { origin, registry, allowedTarballs, mode: command = 'dev' } = this.#options;
    const kind = command === 'build' ? (await import('./built-server.ts')).BuiltServer : DevServer;
    const onOpen = (site: Site) => {
      this.#late.follow(site);
      if (!this.#isClosed) this.#onSite((this.#newestSite = site));
    };
    const restart = () => {
      this.#mustRestart = true;
      this.write({});
      this.#surroundings.reporter.report('outdated', undefined);
    };
    const options = {
      ...this.#surroundings,
      memory: this.#memory,
      origin,
      registry,
      allowedTarballs,
      command,
      onOpen,
      restart,
    };
    await this.#surroundings.kept.ready;
    return kind.start({ ...options, ...(await this.#releases.choose()) });
  }
}
