import type { PackageDeclarations, PackageQuery } from '../../../protocol/declarations.ts';
import type { BrowserFrame, InspectorCalls, WireRequest } from '../../../protocol/engine.ts';
import type { InspectOptions } from '../../../protocol/inspect-value.ts';
import { Repl, type ReplLine } from '../../../protocol/repl.ts';
import type { ConfigInfo, Evaluation, FileOutput, Problem, RouteInfo, Side } from '../../../protocol/reports.ts';
import type { DevApp } from '../../astro/dev-app.ts';
import { BrowserModules } from '../browser-modules/browser-modules.ts';
import { moduleUrl } from '../../core/http/file-urls.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import { makeProblem, withPlaceInMessage } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { explainError } from '../explain/index.ts';
import { browserPlace } from './browser-places.ts';

interface Inspectable {
  files: FileSystem;
  inspectOptions: InspectOptions;
  /** Resolves once every edit has been applied. */
  server(): Promise<{ site: Site; app: DevApp }>;
  /** The site that was created last, even if it failed to start. */
  newestSite(): Site | undefined;
  lastLocals(): object;
}

/** At the prompt, a path from the project's root needs no `./`. */
const fromRoot = (specifier: string) => specifier.replace(/^src\//, './$&');

/** Answers the queries of the app's panels. */
export class Inspector implements InspectorCalls {
  #engine: Inspectable;
  #repl: Repl;
  #lastSite?: Site;
  #pageUrl?: string;
  /** The previewed page's `Astro`, or why it has none, and what that was worked out from. */
  #astro?: { value?: object; error?: unknown; inputs: unknown[] };

  constructor(engine: Inspectable) {
    this.#engine = engine;
    const load = async (specifier: string) => (await this.#site()).server.import(fromRoot(specifier), `${ROOT}/`);
    const given = Object.create(null, {
      locals: { get: engine.lastLocals },
      Astro: {
        get: () => {
          if (this.#astro?.error) throw this.#astro.error;
          return this.#astro?.value;
        },
      },
      // Frontmatter must give `fetch` a whole URL. At a prompt, a path is enough.
      fetch: {
        value: (input: RequestInfo | URL, init?: RequestInit) =>
          fetch(typeof input === 'string' ? new URL(input, this.#pageUrl) : input, init),
      },
    });
    this.#repl = new Repl((code) => (0, eval)(code), load, given, engine.inspectOptions);
  }

  async routes(): Promise<RouteInfo[]> {
    const { listRoutes } = await import('../../astro/route-list.ts');
    return this.#explained(async () => {
      const { site, app } = await this.#engine.server();
      return listRoutes(site, app.app.manifest);
    });
  }

  /** A bug report needs this most when the site does not start. */
  async info(): Promise<ConfigInfo> {
    const { configInfo } = await import('./config-info.ts');
    await this.#engine.server().catch(() => {});
    return configInfo(this.#engine.newestSite());
  }

  async output(file: string): Promise<FileOutput> {
    const { fileOutput } = await import('./file-output.ts');
    return this.#explained(async () => fileOutput(await this.#site(), file));
  }

  async evaluate(code: string, page: WireRequest): Promise<Evaluation> {
    this.#pageUrl = page.url;
    if (/\bAstro\b/.test(code)) await this.#prepareAstro(page);
    return this.#repl.run(() => this.compileLine(code, 'server'));
  }

  async completions(path: string[], page: WireRequest): Promise<string[]> {
    if (path[0] === 'Astro') await this.#prepareAstro(page);
    return this.#repl.completions(path);
  }

  async declarations(query: PackageQuery): Promise<PackageDeclarations | undefined> {
    const { declarationsOf } = await import('./package-declarations.ts');
    // A half-typed config fails to start, which is just when the types of its imports are wanted.
    const site = await this.#site().catch((error) => this.#lastSite ?? Promise.reject(error));
    return declarationsOf(site, query);
  }

  /** A line that imports nothing works even while the config is broken. */
  async compileLine(code: string, side: Side): Promise<ReplLine> {
    const { compileLine } = await import('../../core/graph/repl-line.ts');
    const site = code.includes('import.meta') ? await this.#site() : undefined;
    return compileLine(code, site?.env.meta[side] ?? {}, side === 'browser');
  }

  async moduleUrl(specifier: string): Promise<string> {
    const site = await this.#site();
    if (site.command === 'build')
      throw new Error(`A built page has only its bundles. Switch the preview to Dev to import "${specifier}" there.`);
    return moduleUrl(await site.source.resolve(fromRoot(specifier), `${ROOT}/`, 'browser', new WatchList()));
  }

  async explain(error: Problem): Promise<Problem> {
    return explainError(await this.#site(), error);
  }

  async locate(stacks: BrowserFrame[][]): Promise<Pick<Problem, 'location' | 'frame'>[]> {
    const site = await this.#site();
    const modules = new BrowserModules(site);
    return Promise.all(
      stacks.map(async (frames) => {
        const place = await browserPlace(site, frames, async (id) => (await modules.get(id)).code);
        const { location, frame } = makeProblem(site.files, 'error', '', { place });
        return { location, frame };
      }),
    );
  }

  /** Getting `Astro` runs the middleware, so it is kept until the page is requested again. */
  async #prepareAstro(page: WireRequest): Promise<void> {
    const inputs: unknown[] = [JSON.stringify(page), this.#engine.lastLocals()];
    try {
      const server = await this.#engine.server();
      inputs.push(server);
      if (this.#astro?.value && inputs.every((input, index) => input === this.#astro!.inputs[index])) return;
      const { astroOfPage } = await import('./page-astro.ts');
      this.#astro = { inputs, value: await astroOfPage(server, page) };
    } catch (error) {
      this.#astro = { inputs, error: withPlaceInMessage(this.#engine.files, error) };
    }
  }

  async #site(): Promise<Site> {
    return (this.#lastSite = (await this.#engine.server()).site);
  }

  #explained<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error) => {
      throw withPlaceInMessage(this.#engine.files, error);
    });
  }
}
