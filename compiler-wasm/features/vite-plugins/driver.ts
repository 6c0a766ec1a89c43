import type { Staleness } from '../../../protocol/engine.ts';
import type { Side } from '../../../protocol/reports.ts';
import { announceServerDone, announceServerSetup, announceServerStart } from '../../astro/server-hooks.ts';
import type { FileChange } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Loaded } from '../../core/graph/module.ts';
import { moduleOwner } from '../../core/site/load.ts';
import type { Site } from '../../core/site/site.ts';
import { createLogger, type ViteLogger } from './config/logger.ts';
import { resolveConfig, type ResolvedConfig } from './config/resolve-config.ts';
import { Environment } from './modules/environment.ts';
import { modulePlugins } from './modules/module-plugins.ts';
import { minimalContext } from './modules/plugin-context.ts';
import { EmittedFiles } from './output/emitted-files.ts';
import { sortedHooks, type VitePlugin } from './plugin.ts';
import { announceChange } from './server/hot-update.ts';
import { Middlewares } from './server/middlewares.ts';
import { createViteServer, type ViteServer } from './server/vite-server.ts';

/** What plugins have outdated since the dev server last asked. */
export interface Outdated extends Pick<Staleness, 'server' | 'assets'> {
  /** Each with what it was before, if it had been compiled. */
  serverModules: [id: string, before?: Loaded][];
  browserIds: string[];
  /** The edited modules that a `hotUpdate` hook has left out of the update. */
  keptIds: Record<Side, string[]>;
}

/** Runs one site's plugins as Vite would. Call `configure`, then `start`, `update` any number of times, and `close`. */
export class PluginDriver {
  readonly site: Site;
  readonly logger: ViteLogger;
  readonly output: EmittedFiles;
  readonly middlewares = new Middlewares();
  /** The modules that a plugin has named or loaded, and that the engine may not find by itself. */
  readonly suppliedIds = new Set<string>();
  /** The ids that plugins have marked as `external`, which the browser loads itself. */
  readonly externalIds = new Set<string>();
  config!: ResolvedConfig;
  environments!: Record<Side, Environment>;
  #server?: ViteServer;
  #outdated?: Outdated;
  #isClosed = false;

  constructor(site: Site) {
    this.site = site;
    this.logger = createLogger(site, site.settings.config.vite.logLevel);
    this.output = new EmittedFiles(site);
  }

  /** Resolves to all plugins that apply, in their order. */
  async configure(plugins: VitePlugin[]): Promise<VitePlugin[]> {
    this.config = await resolveConfig(this, plugins);
    this.environments = { server: new Environment(this, 'server'), browser: new Environment(this, 'browser') };
    for (const environment of this.#all) await environment.choosePlugins();
    this.site.plugins = modulePlugins(this);
    return this.config.plugins;
  }

  start = () => this.site.reporter.withTool(() => this.#start());

  async update(changes: FileChange[]): Promise<void> {
    for (const change of changes) await this.site.reporter.withTool(() => announceChange(this, this.#server!, change));
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const server = this.#server;
    if (!server) return;
    server.httpServer.emit('close');
    server.watcher.removeAllListeners();
    for (const hook of ['buildEnd', 'closeBundle'])
      for (const environment of this.#all) await environment.callAll(hook).catch(console.error);
    for (const { plugin, call } of sortedHooks(this.config.plugins, 'closeServer'))
      await call(minimalContext(this, plugin), { reason: 'restart' }).catch(console.error);
    await announceServerDone(this.site);
  }

  /** Runs `astro:server:setup`. */
  setUpIntegrations(): Promise<void> {
    return announceServerSetup(this.site, this.#server!, async (options) => {
      type Collections = { default?: { refresh(options: unknown): Promise<void> } };
      this.site.server.forget('virtual:orrery:collections');
      await (
        await this.site.server.import<Collections>('virtual:orrery:collections', `${ROOT}/`)
      ).default?.refresh(options);
      this.refresh();
    });
  }

  /** Returns the id of the module that a plugin provides for a URL that is not a file's, if any. */
  async idOfUrl(pathname: string): Promise<string | undefined> {
    const id = (await this.environments.browser.pluginContainer.resolveId(decodeURI(pathname)))?.id;
    return id && (pathname.startsWith('/@id/') || !this.site.files.isFile(id)) ? id : undefined;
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
    const graphs = this.#all.map(({ moduleGraph }) => moduleGraph);
    const nodes = urls.map((url) => graphs.map((graph) => graph.urlToModuleMap.get(url)).find(Boolean));
    for (const node of nodes) for (const graph of graphs) if (node) graph.invalidateModule(node);
    if (!nodes.length || nodes.includes(undefined)) this.refresh();
    else if (!this.#isClosed) this.site.reporter.report('outdated', undefined);
  }

  /** Tells the preview to update after modules were outdated. A full reload also restarts the page's scripts. */
  refresh(isFullReload = false): void {
    if (this.#isClosed) return;
    this.#pending.server = true;
    this.#pending.assets ||= isFullReload;
    this.site.reporter.report('outdated', undefined);
  }

  restart(): void {
    if (!this.#isClosed) this.site.restart();
  }

  takeOutdated(): Outdated | undefined {
    const outdated = this.#outdated;
    this.#outdated = undefined;
    return outdated;
  }

  get #all(): Environment[] {
    return [this.environments.browser, this.environments.server];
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

  async #start(): Promise<void> {
    const server = this.site.command === 'dev' ? (this.#server = createViteServer(this)) : undefined;
    if (server) {
      const postHooks = [];
      for (const { plugin, call } of sortedHooks(this.config.plugins, 'configureServer'))
        postHooks.push(await call(minimalContext(this, plugin), server));
      this.middlewares.addStep('files');
      for (const hook of postHooks) if (typeof hook === 'function') hook();
    }
    for (const environment of this.#all) {
      const options = { ...environment.options.build.rollupOptions };
      await environment.callAll('options', options);
      await environment.callAll('buildStart', options);
    }
    if (!server) return;
    server.httpServer.emit('listening');
    server.watcher.emit('ready');
    // The hook may wait for a request to this site, so the site must not wait for the hook.
    announceServerStart(this.site, server.httpServer.address()).catch((error) => this.logger.error(String(error)));
  }
}
