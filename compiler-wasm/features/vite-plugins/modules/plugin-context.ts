// The `this` of a plugin's hook.
import { resolve } from 'pathe';
import type { Side } from '../../../../protocol/reports.ts';
import { ROOT } from '../../../core/files/paths.ts';
import type { WatchList } from '../../../core/files/watch-list.ts';
import type { CompileCache } from '../../../core/graph/compile-cache.ts';
import { ProjectError, placeError, type Place } from '../../../core/problems/project-error.ts';
import type { LoadContext } from '../../../core/site/feature.ts';
import { META } from '../config/defaults.ts';
import type { PluginState } from '../plugin-state.ts';
import type { EmittedFile } from '../output/emitted-files.ts';
import { parseAst } from '../parse.ts';
import type { PluginHook, VitePlugin } from '../plugin.ts';
import type { ModuleGraph } from './module-graph.ts';

/** An offset, or a line from 1 and a column from 0, in the code that the hook was given. */
export type Position = number | { line: number; column: number };

type Log = string | { message: string; pos?: number; loc?: Position };

/**
 * A `this.resolve` call in progress. The calling plugin is skipped for the same id and importer, and for all ids once
 * it has repeated a call.
 */
interface SkippedCall {
  plugin: VitePlugin;
  id: string;
  importer?: string;
  isRepeat: boolean;
}

export interface ResolveOptions {
  custom?: object;
  isEntry?: boolean;
  attributes?: object;
  skipped?: SkippedCall[];
}

export interface ResolvedId {
  id: string;
  external?: boolean | string;
  meta?: object;
}

/** What calling a hook needs of its environment. */
export interface HookEnvironment {
  readonly state: PluginState;
  readonly side: Side;
  readonly cache: CompileCache;
  readonly moduleGraph: ModuleGraph;
  readonly watchedFiles: Set<string>;
  readonly pluginContainer: {
    resolveId(id: string, importer?: string, options?: ResolveOptions): Promise<ResolvedId | null>;
  };
  hooks(name: string): PluginHook[];
}

/** The module or import that a hook is being called for. */
export interface Subject {
  watch?: WatchList['watch'];
  warn?: LoadContext['warn'];
  placeOf?(position: Position | undefined): Place;
  skipped?: SkippedCall[];
}

/** Creates the `this` of the hooks that run outside any environment. */
export function minimalContext({ site, logger }: PluginState, plugin: VitePlugin, subject: Subject = {}) {
  function read(given: Log | (() => Log), position?: Position) {
    const log = typeof given === 'function' ? given() : given;
    const { message, pos, loc } = typeof log === 'string' ? { message: log } : log;
    return {
      message,
      labelled: `[plugin ${plugin.name}] ${message}`,
      place: subject.placeOf?.(position ?? pos ?? loc),
    };
  }
  return {
    meta: { ...META, watchMode: site.command === 'dev' },
    debug() {},
    info: (log: Log) => logger.info(read(log).labelled),
    warn(log: Log, position?: Position) {
      const { labelled, place } = read(log, position);
      if (subject.warn) subject.warn(labelled, place && { place });
      else logger.warn(labelled);
    },
    error(log: Log, position?: Position): never {
      const { message, place } = read(log, position);
      const error = log instanceof Error ? log : new ProjectError(message);
      throw place ? placeError(error, place) : error;
    },
  };
}

export function pluginContext(environment: HookEnvironment, plugin: VitePlugin, subject: Subject = {}) {
  const { state, moduleGraph } = environment;
  const minimal = minimalContext(state, plugin, subject);
  /** As in Vite, calling a build-only method in dev gives a warning. */
  const inBuild = (name: string, work: () => string) => {
    if (state.site.command === 'build') return work();
    minimal.warn(`this.${name}() is not supported in dev. This plugin is likely not made for Vite's dev server.`);
    return '';
  };
  return {
    ...minimal,
    environment,
    parse: parseAst,
    resolve(
      id: string,
      importer?: string,
      { skipSelf = true, ...options }: ResolveOptions & { skipSelf?: boolean } = {},
    ) {
      const { skipped = [] } = subject;
      const isRepeat = skipped.some((call) => call.plugin === plugin && call.id === id && call.importer === importer);
      const calls = skipSelf ? [...skipped, { plugin, id, importer, isRepeat }] : skipped;
      return environment.pluginContainer.resolveId(id, importer, { ...options, skipped: calls });
    },
    async load({ id, meta }: { id: string; meta?: object }) {
      Object.assign(moduleGraph.ensure(id).meta, meta);
      await environment.cache.get(id);
      return moduleGraph.ensure(id).info;
    },
    getModuleInfo: (id: string) => moduleGraph.getModuleById(id)?.info ?? null,
    getModuleIds: () => moduleGraph.idToModuleMap.keys(),
    addWatchFile(file: string) {
      const path = resolve(ROOT, file);
      environment.watchedFiles.add(path);
      subject.watch?.((change) => change.path === path || change.path.startsWith(`${path}/`));
    },
    getWatchFiles: () => [...environment.watchedFiles],
    emitFile: (file: EmittedFile) => inBuild('emitFile', () => state.output.emit(file, environment.side)),
    getFileName: (reference: string) => inBuild('getFileName', () => state.output.fileName(reference)),
  };
}
