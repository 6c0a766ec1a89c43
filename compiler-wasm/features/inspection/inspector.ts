import type { BrowserFrame, InspectorCalls } from '../../../protocol/engine.ts';
import type { InspectOptions } from '../../../protocol/inspect-value.ts';
import { Repl, type ReplLine } from '../../../protocol/repl.ts';
import type { Evaluation, FileOutput, Problem, RouteInfo, Side } from '../../../protocol/reports.ts';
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
  lastLocals(): object;
}

/** At the prompt, a path from the project's root needs no `./`. */
const fromRoot = (specifier: string) => specifier.replace(/^src\//, './$&');

/** Answers the queries of the app's panels. */
export class Inspector implements InspectorCalls {
  #engine: Inspectable;
  #repl: Repl;

  constructor(engine: Inspectable) {
    this.#engine = engine;
    const load = async (specifier: string) => (await this.#site()).server.import(fromRoot(specifier), `${ROOT}/`);
    const given = Object.create(null, { locals: { get: engine.lastLocals } });
    this.#repl = new Repl((code) => (0, eval)(code), load, given, engine.inspectOptions);
  }

  async routes(): Promise<RouteInfo[]> {
    const { listRoutes } = await import('../../astro/route-list.ts');
    return this.#explained(async () => {
      const { site, app } = await this.#engine.server();
      return listRoutes(site, app.app.manifest);
    });
  }

  async output(file: string): Promise<FileOutput> {
    const { fileOutput } = await import('./file-output.ts');
    return this.#explained(async () => fileOutput(await this.#site(), file));
  }

  evaluate(code: string): Promise<Evaluation> {
    return this.#repl.run(() => this.compileLine(code, 'server'));
  }

  /** A line that imports nothing works even while the config is broken. */
  async compileLine(code: string, side: Side): Promise<ReplLine> {
    const { compileLine } = await import('./repl-line.ts');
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
        const place = await browserPlace(site, frames, (id) => modules.code(id));
        const { location, frame } = makeProblem(site.files, 'error', '', { place });
        return { location, frame };
      }),
    );
  }

  async #site(): Promise<Site> {
    return (await this.#engine.server()).site;
  }

  #explained<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error) => {
      throw withPlaceInMessage(this.#engine.files, error);
    });
  }
}
