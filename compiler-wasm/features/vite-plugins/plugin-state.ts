import type { Staleness } from '../../../protocol/engine.ts';
import type { Side } from '../../../protocol/reports.ts';
import type { Loaded } from '../../core/graph/module.ts';
import { moduleOwner } from '../../core/site/load.ts';
import type { Site } from '../../core/site/site.ts';
import { createLogger, type ViteLogger } from './config/logger.ts';
import type { ModuleGraph } from './modules/module-graph.ts';
import { EmittedFiles } from './output/emitted-files.ts';
import { Middlewares } from './server/middlewares.ts';

/** What plugins have outdated since the dev server last asked. */
export interface Outdated extends Pick<Staleness, 'server' | 'assets'> {
  /** Each with what it was before, if it had been compiled. */
  serverModules: [id: string, before?: Loaded][];
  browserIds: string[];
  /** The edited modules that a `hotUpdate` hook has left out of the update. */
  keptIds: Record<Side, string[]>;
}

/** What a site's plugins have added and outdated. Their hooks write to it, and the engine reads it. */
export class PluginState {
  readonly site: Site;
  readonly logger: ViteLogger;
  readonly output: EmittedFiles;
  readonly middlewares = new Middlewares();
  /** The modules that a plugin has named or loaded, and that the engine may not find by itself. */
  readonly suppliedIds = new Set<string>();
  /** The ids that plugins have marked as `external`, which the browser loads itself. */
  readonly externalIds = new Set<string>();
  /** Those of the browser and of the server, in that order, once the config is resolved. */
  protected moduleGraphs: ModuleGraph[] = [];
  protected isClosed = false;
  #outdated?: Outdated;

  constructor(site: Site) {
    this.site = site;
    this.logger = createLogger(site, site.settings.config.vite.logLevel);
    this.output = new EmittedFiles(site);
  }

  /** Makes a module load again when it is next asked for. */
  outdate(id: string, side: Side): void {
    this.site.reporter.problems.set(moduleOwner(side, id), []);
    if (side === 'server') this.#pending.serverModules.push([id, this.site.server.cache.peek(id)]);
    else this.#pending.browserIds.push(id);
    this.site[side].forget(id);
  }

  /** Keeps an edited module from updating the open page. */
  keep(id: string, side: Side): void {
    this.#pending.keptIds[side].push(id);
  }

  /** Updates the page as if the modules at these URLs had been edited. Any that is unknown refreshes all of it. */
  updateModules(urls: string[]): void {
    const graphs = this.moduleGraphs;
    const nodes = urls.map((url) => graphs.map((graph) => graph.urlToModuleMap.get(url)).find(Boolean));
    for (const node of nodes) for (const graph of graphs) if (node) graph.invalidateModule(node);
    if (!nodes.length || nodes.includes(undefined)) this.refresh();
    else if (!this.isClosed) this.site.reporter.report('outdated', undefined);
  }

  /** Tells the preview to update after modules were outdated. A full reload also restarts the page's scripts. */
  refresh(isFullReload = false): void {
    if (this.isClosed) return;
    this.#pending.server = true;
    this.#pending.assets ||= isFullReload;
    this.site.reporter.report('outdated', undefined);
  }

  restart(): void {
    if (!this.isClosed) this.site.restart();
  }

  takeOutdated(): Outdated | undefined {
    const outdated = this.#outdated;
    this.#outdated = undefined;
    return outdated;
  }

  get #pending(): Outdated {
    return (this.#outdated ??= {
      server: false,
      assets: false,
      serverModules: [],
      browserIds: [],
      keptIds: { server: [], browser: [] },
    });
  }
}
