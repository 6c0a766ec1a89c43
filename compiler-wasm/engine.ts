import { transfer } from 'comlink';
import type {
  EngineCalls,
  EngineOptions,
  InspectorCalls,
  Staleness,
  WireRequest,
  WireResponse,
} from '../protocol/engine.ts';
import type { FileChanges } from '../protocol/files.ts';
import type { BuildResult, Problem } from '../protocol/reports.ts';
import type { BuiltServer } from './build/built-server.ts';
import { DevServer } from './dev-server.ts';
import { disk } from './files/file-system.ts';
import { errorPage } from './http/error-page.ts';
import { createServerFetch } from './http/server-fetch.ts';
import { toWire } from './http/to-wire.ts';
import { Exchange } from './inspect/exchange.ts';
import type { Inspector } from './inspect/inspector.ts';
import { OlderAstro } from './older/index.ts';
import { describeError, withPlaceInMessage } from './problems/describe.ts';
import { problems, withTool } from './reporter.ts';
import { loadAstroCompiler } from './tools/astro-compiler.ts';

type Server = DevServer | BuiltServer;

/** Files in, responses out. Edits are gathered, and applied together before the next request. */
export class Engine implements EngineCalls {
  #options!: Omit<EngineOptions, 'files'>;
  #edits?: FileChanges;
  #older!: OlderAstro;
  /** The last server that started, even if an edit has broken it since. */
  #server?: Server;
  #ready?: Promise<Server>;
  #inspector?: Inspector;
  #lastLocals = {};

  start({ files, ...options }: EngineOptions): void {
    this.#options = options;
    this.#older = new OlderAstro(options.strict);
    this.write(files);
    globalThis.fetch = createServerFetch(options.origin, async (request) => {
      const exchange = new Exchange(request);
      const { response } = await this.#respond(exchange);
      void exchange.report(response.status, [...response.headers]);
      return response;
    });
    // What the first page will need loads side by side. Failures are reported by whatever needs it.
    const early = [
      loadAstroCompiler(),
      this.#current(),
      Object.keys(files).some((path) => /(?<!\.d)\.ts$/.test(path)) && import('./kinds/typescript.ts'),
    ];
    void Promise.allSettled(early);
  }

  ping(): void {}

  loadedUrls = (): string[] => performance.getEntriesByType('resource').map(({ name }) => name);

  write(changes: FileChanges): void {
    this.#edits = { ...this.#edits, ...changes };
  }

  async handle(request: WireRequest): Promise<WireResponse> {
    const exchange = new Exchange(request);
    const { response, problem } = await this.#respond(exchange);
    const wire = await toWire(request.method === 'HEAD' ? new Response(null, response) : response, (error) =>
      this.#reportError(error, exchange),
    );
    wire.problem ??= problem;
    // A page's images come after it, and are not what the user means by the last request.
    if (exchange.route && exchange.route.pattern !== '/_image') this.#lastLocals = exchange.locals;
    void exchange.report(wire.status, wire.headers);
    return transfer(wire, [wire.body.buffer, ...(wire.rest ? [wire.rest] : [])]);
  }

  applyEdits(): Promise<Staleness> {
    return this.#current().then(
      (server) => server.applyEdits(),
      () => ({ server: true, assets: true }),
    );
  }

  async build(): Promise<BuildResult> {
    try {
      // It can be cancelled, so it gets a compiler's patience throughout.
      return await withTool(async () => ((await this.#current()) as BuiltServer).result());
    } catch (error) {
      throw withPlaceInMessage(error);
    }
  }

  async inspect(name: keyof InspectorCalls, args: unknown[]): Promise<unknown> {
    const { Inspector } = await import('./inspect/inspector.ts');
    this.#inspector ??= new Inspector({ server: () => this.#current(), lastLocals: () => this.#lastLocals });
    return Reflect.apply(this.#inspector[name], this.#inspector, args);
  }

  /** For an error that no request was waiting on, as from a timer. */
  reportStray(error: unknown): void {
    problems.add('site:request:stray', describeError(error, this.#server?.site.server.locate));
  }

  async #respond(exchange: Exchange): Promise<{ response: Response; problem?: Problem }> {
    const { request } = exchange;
    try {
      const response = await (await this.#current()).handle(request, exchange);
      problems.set(requestOwner(request), []);
      return { response };
    } catch (error) {
      const problem = await this.#reportError(error, exchange);
      return { response: errorPage(problem), problem };
    }
  }

  async #reportError(error: unknown, { request, routeFile }: Exchange): Promise<Problem> {
    const problem = await this.#older.explain(
      describeError(error, this.#server?.site.server.locate, routeFile ? { file: routeFile } : undefined),
    );
    problems.set(requestOwner(request), [problem]);
    return problem;
  }

  #current(): Promise<Server> {
    if (this.#ready && !this.#edits) return this.#ready;
    const edits = this.#edits ?? {};
    this.#edits = undefined;
    const previous = this.#ready?.catch(() => undefined);
    return (this.#ready = (async () => {
      const server = await previous;
      const translated = Object.entries(await this.#older.translate(edits));
      const changes = translated.flatMap(([path, content]) => disk.write(path, content) ?? []);
      if (server && !changes.length) return server;
      problems.clear('site:request:');
      if (server instanceof DevServer && !server.isOutdatedBy(changes)) {
        await server.update(changes);
        return server;
      }
      problems.clear('site:');
      const command = this.#options.mode ?? 'dev';
      const kind = command === 'build' ? (await import('./build/built-server.ts')).BuiltServer : DevServer;
      return (this.#server = await kind.start({ ...this.#options, command }));
    })());
  }
}

const requestOwner = ({ method, url }: WireRequest) => `site:request:${method} ${url}`;
