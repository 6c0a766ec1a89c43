// Turns Astro's config into Vite's resolved config, running the plugins' `config` and `configEnvironment` hooks.
import { createFilter, type FilterPattern } from '@rollup/pluginutils';
import { resolve } from 'pathe';
import { announceBuildSetup } from '../../../astro/server-hooks.ts';
import { ROOT, urlToPath } from '../../../core/files/paths.ts';
import { WatchList } from '../../../core/files/watch-list.ts';
import { aliasesOf } from '../../../core/site/aliases.ts';
import { loadEnv, modeOf } from '../../../core/site/env.ts';
import { withViteAlias } from '../../../core/site/resolve.ts';
import type { Site } from '../../../core/site/site.ts';
import { flattenPlugins } from '../flatten-plugins.ts';
import type { PluginState } from '../plugin-state.ts';
import { aliasList, mergeConfig, withDefaults, type Config } from '../merge-config.ts';
import { minimalContext } from '../modules/plugin-context.ts';
import { inThreeGroups, sortedHooks, type VitePlugin } from '../plugin.ts';
import { ASSET_FILE, environmentDefaults, sharedDefaults } from './defaults.ts';
import type { ViteLogger } from './logger.ts';
import { withVitePlugins } from './own-plugins.ts';

/** The fields that the engine reads back. */
export interface ResolvedConfig extends Config {
  plugins: VitePlugin[];
  logger: ViteLogger;
  environments: Record<string, Config & { build: { outDir: string; rollupOptions: object }; resolve: Config }>;
  assetsInclude(file: string): boolean;
}

/** The options that the engine uses, and that a plugin may have changed. */
const HONOURED = ['define', 'resolve', 'css', 'assetsInclude', 'envPrefix', 'envDir', 'ssr', 'environments'];

const folderOf = (url: URL) => urlToPath(url).replace(/\/$/, '');

function inlineConfig({ command, settings }: Site, plugins: VitePlugin[]): Config {
  const { config } = settings;
  const outDir = folderOf(settings.buildOutput === 'server' ? config.build.client : config.outDir);
  const astro = {
    configFile: false,
    mode: modeOf(command),
    root: `${ROOT}/`,
    publicDir: urlToPath(config.publicDir),
    cacheDir: `${ROOT}/node_modules/.vite/`,
    appType: 'custom',
    envPrefix: config.vite.envPrefix ? undefined : 'PUBLIC_',
    // In dev, Astro takes the base off each URL before Vite sees it.
    base: command === 'build' ? config.base : undefined,
    define: {},
    resolve: {},
    server: { port: config.server.port, headers: config.server.headers },
    build: { assetsDir: config.build.assets, ...(command === 'build' && { outDir }) },
    environments: { client: {}, ssr: {}, astro: {}, ...(command === 'build' && { prerender: {} }) },
  };
  return { ...mergeConfig(astro, { ...config.vite }), plugins };
}

/** Vite's resolver for ids outside the module graph. It calls no plugins. */
export const idResolver =
  (site: Site) =>
  async (id: string, importer = `${ROOT}/`, isAliasOnly = false, isServer = false): Promise<string | undefined> => {
    const aliased = withViteAlias(site, id);
    if (isAliasOnly) return aliased === id ? undefined : aliased;
    return site.builtIn
      .resolve(aliased, importer, isServer ? 'server' : 'browser', new WatchList())
      .catch(() => undefined);
  };

/**
 * An environment inherits the top-level options that it does not set. The top-level `conditions` and `mainFields` apply
 * only to the client.
 */
function resolveEnvironment(name: string, config: Config, isBuild: boolean): Config {
  const { define, build, optimizeDeps, ssr, environments } = config;
  const own = Object(environments)[name];
  const isClient = (own.consumer ?? name) === 'client';
  const { conditions, mainFields, alias, ...forAll } = Object(config.resolve);
  const { resolve: forServer, external, noExternal } = Object(ssr);
  const forSide = isClient ? { conditions, mainFields } : { ...forServer, external, noExternal };
  const shared = { define, build, resolve: { ...forAll, ...forSide, alias: aliasList(alias ?? []) } };
  const merged = mergeConfig({ ...shared, ...(isClient && { optimizeDeps }) }, own);
  const resolved = withDefaults(environmentDefaults(isClient, isBuild), merged);
  const bundler = Object(resolved.build).rolldownOptions ?? Object(resolved.build).rollupOptions;
  return { ...resolved, build: { ...Object(resolved.build), rollupOptions: bundler, rolldownOptions: bundler } };
}

function complete(state: PluginState, config: Config, plugins: VitePlugin[]): ResolvedConfig {
  const { site, logger } = state;
  const isBuild = site.command === 'build';
  const names = Object.keys(Object(config.environments));
  const environments = Object.fromEntries(names.map((name) => [name, resolveEnvironment(name, config, isBuild)]));
  const { resolve: resolving, build, optimizeDeps, dev } = environments.client;
  const isIncluded = config.assetsInclude ? createFilter(config.assetsInclude as FilterPattern) : () => false;
  const env = Object.fromEntries(
    Object.entries(site.env.meta.browser).filter(([name]) => !/^(SSR|SITE|ASSETS_PREFIX)$/.test(name)),
  );
  const base = String(config.base ?? '/').replace(/\/?$/, '/');
  const all = withVitePlugins(state, plugins);
  return {
    ...withDefaults(sharedDefaults(ROOT), config),
    inlineConfig: config,
    configFile: undefined,
    configFileDependencies: [],
    command: isBuild ? 'build' : 'serve',
    isProduction: isBuild,
    isWorker: false,
    root: ROOT,
    base,
    rawBase: base,
    decodedBase: decodeURI(base),
    publicDir: config.publicDir ? resolve(ROOT, String(config.publicDir)) : '',
    cacheDir: resolve(ROOT, String(config.cacheDir)),
    envDir: config.envDir !== false && resolve(ROOT, String(config.envDir ?? '')),
    env,
    resolve: resolving,
    build,
    optimizeDeps,
    dev,
    environments: environments as ResolvedConfig['environments'],
    plugins: all,
    logger,
    packageCache: new Map(),
    assetsInclude: (file) => ASSET_FILE.test(file) || isIncluded(file),
    createResolver: () => idResolver(site),
    getSortedPlugins: (hook: string) => sortedHooks(all, hook).map(({ plugin }) => plugin),
    getSortedPluginHooks: (hook: string) =>
      sortedHooks(all, hook).map(({ plugin }) => Object(plugin[hook]).handler ?? plugin[hook]),
  };
}

/** Makes the engine use the options as the plugins have changed them. */
function honour(site: Site, config: Config): void {
  // A copy, because warnings about options are made from the object that the user wrote.
  const honoured = Object.fromEntries(HONOURED.map((key) => [key, config[key]]));
  site.settings.config.vite = { ...site.settings.config.vite, ...honoured };
  site.aliases = aliasesOf(site);
  const { loaded, meta } = loadEnv(site);
  Object.assign(site.env.loaded, loaded);
  Object.assign(site.env.meta.server, meta.server);
  Object.assign(site.env.meta.browser, meta.browser);
}

export async function resolveConfig(state: PluginState, given: VitePlugin[]): Promise<ResolvedConfig> {
  const { site } = state;
  const command = site.command === 'dev' ? 'serve' : 'build';
  const env = { command, mode: modeOf(site.command), isSsrBuild: false, isPreview: false };
  let config = inlineConfig(site, given);
  if (command === 'build') config = (await announceBuildSetup(site, config)) as Config;
  const applying = (await flattenPlugins(config.plugins)).filter(
    ({ apply }) => !apply || (typeof apply === 'string' ? apply === command : apply(config, env)),
  );
  const plugins = inThreeGroups(applying, ({ enforce }) => enforce).flat();

  for (const { plugin, call } of sortedHooks(plugins, 'config')) {
    const added = await call<Config>(minimalContext(state, plugin), config, env);
    if (added && added !== config) config = mergeConfig(config, added);
  }
  const environments = Object(config.environments) as Record<string, Config>;
  for (const { plugin, call } of sortedHooks(plugins, 'configEnvironment')) {
    for (const [name, options] of Object.entries(environments)) {
      options.resolve ??= {};
      const added = await call<Config>(minimalContext(state, plugin), name, options, {
        ...env,
        isSsrTargetWebworker: false,
      });
      if (added) environments[name] = mergeConfig(options, added);
    }
  }
  honour(site, config);

  const resolved = complete(state, config, plugins);
  const hooks = sortedHooks(plugins, 'configResolved');
  await Promise.all(hooks.map(({ plugin, call }) => call(minimalContext(state, plugin), resolved)));
  return resolved;
}
