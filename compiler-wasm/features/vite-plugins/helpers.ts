import { createFilter } from '@rollup/pluginutils';
import { normalize } from 'pathe';
import { ROOT } from '../../core/files/paths.ts';
import { isSecretFile } from '../../core/http/static-files.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { readEnvFiles } from '../../core/site/env.ts';
import type { Site } from '../../core/site/site.ts';
import { env as processEnv } from '../../node/process.ts';
import { META, RESOLVE_DEFAULTS, VITE_VERSION, isCSSRequest } from './config/defaults.ts';
import { createLogger } from './config/logger.ts';
import { compileCss } from './config/own-plugins.ts';
import { idResolver } from './config/resolve-config.ts';
import { aliasList, mergeConfig } from './merge-config.ts';
import type { Environment } from './modules/environment.ts';
import { parseAst, parseFile } from './parse.ts';
import { inThreeGroups, type VitePlugin } from './plugin.ts';
import { transformHelpers } from './transform-helpers.ts';

/** These need Vite itself, a network server or native code. */
const UNAVAILABLE = `BuildEnvironment DevEnvironment Visitor build createBuilder createFetchableDevEnvironment
  createRunnableDevEnvironment createServer createServerHotChannel createServerModuleRunner
  createServerModuleRunnerTransport esmExternalRequirePlugin fetchModule formatPostcssSourceMap loadConfigFromFile
  minifySync moduleRunnerTransform optimizeDeps preview resolveConfig send`.split(/\s+/);

/** Not an arrow function, so that `new` gets this error too. */
const unavailable = (name: string) =>
  function () {
    throw new ProjectError(`Vite's ${name} cannot be used here: the fast engine does not run Vite itself.`, {
      engine: 'exact',
    });
  };

function withFilter(plugin: VitePlugin | VitePlugin[], filters: Record<string, object>): unknown {
  if (Array.isArray(plugin)) return plugin.map((one) => withFilter(one, filters));
  for (const name of ['resolveId', 'load', 'transform']) {
    const hook = plugin[name];
    if (hook && filters[name])
      plugin[name] = { ...(typeof hook === 'function' ? { handler: hook } : hook), filter: filters[name] };
  }
  return plugin;
}

function perEnvironmentState<State>(create: (environment: object) => State) {
  const states = new WeakMap<object, State>();
  return ({ environment }: { environment: object }) => {
    if (!states.has(environment)) states.set(environment, create(environment));
    return states.get(environment);
  };
}

const isServed = (path: string) => path.startsWith(`${ROOT}/`) && !isSecretFile(path);

/** What configs, integrations and plugins get when they import `vite`. */
export function viteHelpers(site: Site): object {
  return {
    ...Object.fromEntries(UNAVAILABLE.map((name) => [name, unavailable(name)])),
    ...RESOLVE_DEFAULTS,
    ...transformHelpers(site),
    version: VITE_VERSION,
    rollupVersion: META.rollupVersion,
    rolldownVersion: META.rolldownVersion,
    esbuildVersion: '0.25.0',
    defaultAllowedOrigins: /^https?:\/\/(?:(?:[^:]+\.)?localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/,
    createFilter,
    isCSSRequest,
    mergeConfig,
    mergeAlias: (first: unknown = [], second: unknown = []) => [...aliasList(second), ...aliasList(first)],
    normalizePath: normalize,
    defineConfig: <Value>(config: Value): Value => config,
    searchForWorkspaceRoot: () => ROOT,
    parseAst,
    parseAstAsync: async (...args: Parameters<typeof parseAst>) => parseAst(...args),
    parseSync: parseFile,
    parse: async (...args: Parameters<typeof parseFile>) => parseFile(...args),
    withFilter,
    perEnvironmentState,
    perEnvironmentPlugin: (name: string, applyToEnvironment: unknown) => ({ name, applyToEnvironment }),
    sortUserPlugins: (plugins: VitePlugin[] = []) => inThreeGroups(plugins.flat(), ({ enforce }) => enforce),
    isRunnableDevEnvironment: ({ runner }: Environment) => !!runner,
    isFetchableDevEnvironment: () => false,
    isFileLoadingAllowed: (_config: unknown, path: string) => isServed(path),
    isFileServingAllowed: (...args: unknown[]) =>
      isServed(String(args.find((arg) => typeof arg === 'string')).replace(/^\/@fs/, '')),
    createLogger: (level?: string, options?: { prefix?: string; customLogger?: object }) =>
      options?.customLogger ?? createLogger(site, level, options),
    buildErrorMessage: (error: Error, lines: string[] = [], hasStack = true) =>
      [...lines, ...(hasStack ? [error.stack] : [])].join('\n'),
    createIdResolver: () => (environment: Environment, id: string, importer?: string, isAliasOnly?: boolean) =>
      idResolver(site)(id, importer, isAliasOnly, environment.side === 'server'),
    preprocessCSS: async (code: string, file: string) => ({
      code: await compileCss(site, code, file),
      deps: new Set(),
    }),
    runnerImport: async (id: string) => ({ module: await site.server.import(id, `${ROOT}/`), dependencies: [] }),
    resolveEnvPrefix: ({ envPrefix = 'VITE_' }: { envPrefix?: string | string[] }) => [envPrefix].flat(),
    loadEnv(mode: string, folder: string | false, prefixes: string | string[] = 'VITE_') {
      const entries = Object.entries({
        ...(folder !== false && readEnvFiles(site.files, mode, folder)),
        ...processEnv,
      });
      return Object.fromEntries(
        entries.filter(([name]) => [prefixes].flat().some((prefix) => name.startsWith(prefix))),
      );
    },
  };
}
