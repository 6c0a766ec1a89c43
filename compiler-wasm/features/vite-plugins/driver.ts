import { announceServerDone, announceServerSetup, announceServerStart } from '../../astro/server-hooks.ts';
import type { FileChange } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { astroPlugins } from './config/own-plugins.ts';
import { resolveConfig, type ResolvedConfig } from './config/resolve-config.ts';
import { Environment, type Environments } from './modules/environment.ts';
import { modulePlugins } from './modules/module-plugins.ts';
import { minimalContext } from './modules/plugin-context.ts';
import { PluginState } from './plugin-state.ts';
import { sortedHooks, type VitePlugin } from './plugin.ts';
import { announceChange } from './server/hot-update.ts';
import { createViteServer, type ViteServer } from './server/vite-server.ts';

/** Runs one site's plugins as Vite would. Call `configure`, then `start`, `update` any number of times, and `close`. */
export class PluginDriver extends PluginState {
  config!: ResolvedConfig;
  environments!: Environments;
  #server?: ViteServer;

  /** Resolves to all plugins that apply, in their order. */
  async configure(plugins: VitePlugin[]): Promise<VitePlugin[]> {
    this.config = await resolveConfig(this, [...astroPlugins(this, () => this.#setUpIntegrations()), ...plugins]);
    this.environments = {
      server: new Environment(this, this.config, 'server'),
      browser: new Environment(this, this.config, 'browser'),
    };
    this.moduleGraphs = this.#all.map(({ moduleGraph }) => moduleGraph);
    for (const environment of this.#all) await environment.choosePlugins();
    this.site.plugins = modulePlugins(this, this.environments);
    return this.config.plugins;
  }

  start = () => this.site.reporter.withTool(() => this.#start());

  async update(changes: FileChange[]): Promise<void> {
    for (const change of changes)
      await this.site.reporter.withTool(() => announceChange(this, this.environments, this.#server!, change));
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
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
  #setUpIntegrations(): Promise<void> {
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

  get #all(): Environment[] {
    return [this.environments.browser, this.environments.server];
  }

  async #start(): Promise<void> {
    const server =
      this.site.command === 'dev'
        ? (this.#server = createViteServer(this, this.environments, () => this.close()))
        : undefined;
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
