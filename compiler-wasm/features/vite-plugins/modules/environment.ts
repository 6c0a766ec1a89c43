import type { Side } from '../../../../protocol/reports.ts';
import { ROOT } from '../../../core/files/paths.ts';
import { WatchList } from '../../../core/files/watch-list.ts';
import type { CompileCache } from '../../../core/graph/compile-cache.ts';
import type { Compiled } from '../../../core/graph/module.ts';
import { ProjectError } from '../../../core/problems/project-error.ts';
import { withViteAlias } from '../../../core/site/resolve.ts';
import { environmentName } from '../../../core/site/vite-options.ts';
import type { ResolvedConfig } from '../config/resolve-config.ts';
import { flattenPlugins } from '../flatten-plugins.ts';
import type { PluginState } from '../plugin-state.ts';
import { sortedHooks, type PluginHook, type VitePlugin } from '../plugin.ts';
import { createHotChannel } from '../server/hot-channel.ts';
import { ModuleGraph } from './module-graph.ts';
import { urlOfId } from './module-url.ts';
import { pluginContext, type HookEnvironment, type ResolveOptions } from './plugin-context.ts';
import { resolveId } from './resolve-id.ts';

/** The server or browser side, as plugins see it in `this.environment` and `server.environments`. */
export class Environment implements HookEnvironment {
  readonly state: PluginState;
  readonly side: Side;
  readonly name: string;
  readonly mode: string;
  readonly options: ResolvedConfig['environments'][string];
  /** The whole config, with this environment's options on top. */
  readonly config: ResolvedConfig;
  readonly logger: ResolvedConfig['logger'];
  readonly hot: ReturnType<typeof createHotChannel>;
  readonly runner?: { import(url: string): Promise<object>; clearCache(): void };
  readonly watchedFiles = new Set<string>();
  readonly moduleGraph = new ModuleGraph({
    resolveUrl: async (url) => (await this.pluginContainer.resolveId(url))?.id,
    outdate: (id) => this.state.outdate(id, this.side),
  });
  readonly pluginContainer = {
    resolveId: async (id: string, importer?: string, options?: ResolveOptions) => {
      try {
        const found = await resolveId(this, withViteAlias(this.state.site, id), importer, new WatchList(), options);
        return { external: false, meta: {}, ...found };
      } catch (error) {
        // An error from the engine's resolver only means that nothing was found. A plugin's error is rethrown.
        if (error instanceof ProjectError && !('plugin' in error)) return null;
        throw error;
      }
    },
  };
  plugins: VitePlugin[] = [];
  #topLevelConfig: ResolvedConfig;
  #hooks = new Map<string, PluginHook[]>();

  constructor(state: PluginState, config: ResolvedConfig, side: Side) {
    const { site } = state;
    this.#topLevelConfig = config;
    this.state = state;
    this.side = side;
    this.name = environmentName(site, side);
    this.mode = site.command;
    this.options = config.environments[this.name];
    this.config = { ...config, ...this.options };
    this.logger = config.logger;
    this.hot = createHotChannel(state, side);
    if (side === 'server')
      this.runner = {
        import: (url) => site.server.import(url, `${ROOT}/`),
        clearCache: this.moduleGraph.invalidateAll,
      };
  }

  get cache(): CompileCache {
    return this.side === 'server' ? this.state.site.server.cache : this.state.site.browser;
  }

  /** A plugin may stay out of an environment, or name other plugins to take its place there. */
  async choosePlugins(): Promise<void> {
    for (const plugin of this.#topLevelConfig.plugins) {
      const answer = typeof plugin.applyToEnvironment === 'function' ? await plugin.applyToEnvironment(this) : true;
      this.plugins.push(...(answer === true ? [plugin] : await flattenPlugins(answer)));
    }
  }

  hooks(name: string): PluginHook[] {
    if (!this.#hooks.has(name)) this.#hooks.set(name, sortedHooks(this.plugins, name));
    return this.#hooks.get(name)!;
  }

  /** Vite's dev server calls some hooks for the client alone, unless a plugin sets the flag that asks for more. */
  async callAll(name: string, ...args: unknown[]): Promise<void> {
    const flag = DEV_FLAGS[name];
    const isAsked = (plugin: VitePlugin) => !flag || this.mode === 'build' || this.side === 'browser' || plugin[flag];
    for (const { plugin, call } of this.hooks(name))
      if (isAsked(plugin)) await call(pluginContext(this, plugin), ...args);
  }

  getTopLevelConfig = () => this.#topLevelConfig;

  transformRequest = async (url: string) => {
    const id = await this.state.site.source.resolve(url, `${ROOT}/`, this.side, new WatchList());
    const { code, map = null } = (await this.cache.get(id)) as Compiled;
    return { code, map };
  };

  warmupRequest = (url: string) => this.transformRequest(url).catch((error) => this.logger.error(String(error)));

  reloadModule = async (node: { id: string }) => {
    this.moduleGraph.invalidateModule(node);
    this.state.updateModules([urlOfId(node.id)]);
  };

  waitForRequestsIdle = async () => {};
}

export type Environments = Record<Side, Environment>;

const DEV_FLAGS: Record<string, string> = {
  buildStart: 'perEnvironmentStartEndDuringDev',
  buildEnd: 'perEnvironmentStartEndDuringDev',
  watchChange: 'perEnvironmentWatchChangeDuringDev',
};
