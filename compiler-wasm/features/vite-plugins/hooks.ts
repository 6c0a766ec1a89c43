// Runs the module hooks of the Vite plugins in a config. Integrations use them for virtual modules and new file kinds.
import picomatch from 'picomatch/posix';
import type { Side } from '../../../protocol/reports.ts';
import { mergeConfig } from './merge-config.ts';
import { ROOT } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { modeOf } from '../../core/site/env.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

type Pattern = string | RegExp;
type Filter = Pattern | Pattern[] | { include?: Pattern | Pattern[]; exclude?: Pattern | Pattern[] };
type Handler = (...args: unknown[]) => unknown;
type Hook = Handler | { handler: Handler; filter?: { id?: Filter; code?: Filter } };
type HookResult =
  | string
  | { id?: string; code?: string; map?: Compiled['map']; meta?: { orrery?: Partial<Compiled> } }
  | null
  | undefined;

export const SUPPORTED_HOOKS = ['config', 'configResolved', 'buildStart', 'resolveId', 'load', 'transform'] as const;

export interface VitePlugin extends Partial<Record<(typeof SUPPORTED_HOOKS)[number], Hook>> {
  name: string;
  enforce?: 'pre' | 'post';
  apply?: string | Handler;
}

const pluginsBySettings = new WeakMap<object, VitePlugin[]>();

export const vitePlugins = (site: Site): VitePlugin[] => pluginsBySettings.get(site.settings) ?? [];

function passes(filter: Filter | undefined, value: string, isGlob: boolean): boolean {
  if (!filter) return true;
  const { include, exclude = [] } =
    typeof filter === 'string' || filter instanceof RegExp || Array.isArray(filter) ? { include: filter } : filter;
  const matches = (pattern: Pattern) =>
    pattern instanceof RegExp
      ? value.search(pattern) >= 0
      : isGlob
        ? picomatch.isMatch(value, pattern, { dot: true })
        : value.includes(pattern);
  return ![exclude].flat().some(matches) && (!include || [include].flat().some(matches));
}

async function call(
  hook: Hook | undefined,
  self: object,
  args: unknown[],
  subject = { id: '', code: '' },
): Promise<HookResult> {
  if (typeof hook !== 'object') return hook?.apply(self, args) as HookResult;
  if (!passes(hook.filter?.id, subject.id, true) || !passes(hook.filter?.code, subject.code, false)) return undefined;
  return hook.handler.apply(self, args) as HookResult;
}

const viteCommand = (site: Site) => ({
  command: site.command === 'dev' ? 'serve' : 'build',
  mode: modeOf(site.command),
});

/** A hook's `this`. */
function hookContext(site: Site, side: Side, watch?: WatchList['watch'], plugin?: VitePlugin) {
  const consumer = side === 'server' ? 'server' : 'client';
  return {
    environment: {
      name: side === 'server' ? 'ssr' : 'client',
      mode: site.command,
      config: { consumer, root: ROOT, ...viteCommand(site) },
    },
    addWatchFile: (path: string) => watch?.(path),
    warn: (warning: string | Error) =>
      site.logger.warn('vite', typeof warning === 'string' ? warning : warning.message),
    error(error: string | Error): never {
      throw typeof error === 'string' ? new ProjectError(error) : error;
    },
    async resolve(specifier: string, importer = `${ROOT}/`) {
      if (plugin) resolving.add(plugin);
      const id = await site.source.resolve(specifier, importer, side, new WatchList()).catch(() => undefined);
      if (plugin) resolving.delete(plugin);
      return id ? { id } : null;
    },
  };
}

/** Plugins that are inside `this.resolve`, which must not ask them again. */
const resolving = new WeakSet<VitePlugin>();

export async function startVitePlugins(site: Site): Promise<void> {
  const { vite } = site.settings.config;
  const flatten = async (value: unknown): Promise<VitePlugin[]> =>
    Array.isArray(value)
      ? (await Promise.all(value.map(async (item) => flatten(await item)))).flat()
      : value
        ? [value as VitePlugin]
        : [];
  const applies = ({ apply }: VitePlugin) =>
    !apply || (typeof apply === 'string' ? apply === viteCommand(site).command : apply(vite, viteCommand(site)));
  const rank = ({ enforce }: VitePlugin) => ['pre', undefined, 'post'].indexOf(enforce);
  const plugins = (await flatten(vite.plugins)).filter(applies).sort((a, b) => rank(a) - rank(b));
  pluginsBySettings.set(site.settings, plugins);
  for (const plugin of plugins) {
    const added = await call(plugin.config, {}, [vite, viteCommand(site)]);
    if (added) Object.assign(vite, mergeConfig({ ...vite }, added as object as Record<string, unknown>));
  }
  const config = {
    ...vite,
    ...viteCommand(site),
    root: ROOT,
    base: site.settings.config.base,
    isProduction: site.command === 'build',
    plugins,
    build: { ...vite.build },
  };
  for (const plugin of plugins) await call(plugin.configResolved, {}, [config]);
  for (const plugin of plugins) await call(plugin.buildStart, hookContext(site, 'server'), [{}]);
}

export async function resolveByPlugin(
  site: Site,
  side: Side,
  specifier: string,
  importer: string,
): Promise<string | undefined> {
  for (const plugin of vitePlugins(site)) {
    if (!plugin.resolveId || resolving.has(plugin)) continue;
    const args = [specifier, importer, { ssr: side === 'server' }];
    const result = await call(plugin.resolveId, hookContext(site, side, undefined, plugin), args, {
      id: specifier,
      code: '',
    });
    if (result) return typeof result === 'string' ? result : result.id;
  }
}

export async function loadByPlugin({ site, side, id, watch }: LoadContext): Promise<string | undefined> {
  for (const { load } of vitePlugins(site)) {
    const result = await call(load, hookContext(site, side, watch), [id, { ssr: side === 'server' }], { id, code: '' });
    if (result !== undefined && result !== null) return typeof result === 'string' ? result : result.code;
  }
}

/** `pre` plugins see the source, and the others what it compiled to. One of ours may add fields through `meta.orrery`. */
export async function transformByPlugins(
  { site, side, id, watch }: LoadContext,
  module: Compiled,
  stage: 'pre' | 'rest',
): Promise<Compiled> {
  for (const { transform, enforce } of vitePlugins(site)) {
    if (!transform || (enforce === 'pre') !== (stage === 'pre')) continue;
    const result = await call(
      transform,
      hookContext(site, side, watch),
      [module.code, id, { ssr: side === 'server' }],
      { id, code: module.code },
    );
    if (typeof result === 'string') module = { ...module, code: result };
    else if (result?.code !== undefined)
      module = { ...module, code: result.code, map: module.map ?? result.map ?? undefined, ...result.meta?.orrery };
  }
  return module;
}
