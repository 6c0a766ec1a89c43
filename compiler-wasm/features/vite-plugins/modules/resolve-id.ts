// The `resolveId` hooks, with the engine's own resolver in the place of Vite's.
import { ROOT, splitId } from '../../../core/files/paths.ts';
import type { WatchList } from '../../../core/files/watch-list.ts';
import { passes } from '../filters.ts';
import type { VitePlugin } from '../plugin.ts';
import { unwrapUrl } from './module-graph.ts';
import { pluginContext, type HookEnvironment, type ResolveOptions, type ResolvedId } from './plugin-context.ts';

/** Rejects with the error of the engine's resolver if nothing resolves the specifier. */
export async function resolveId(
  environment: HookEnvironment,
  written: string,
  importer: string | undefined,
  watched: WatchList,
  { skipped = [], ...options }: ResolveOptions = {},
): Promise<ResolvedId> {
  const { state, side } = environment;
  const specifier = unwrapUrl(written);
  const isSkipped = (plugin: VitePlugin) =>
    skipped.some(
      (call) => call.plugin === plugin && (call.isRepeat || (call.id === written && call.importer === importer)),
    );
  const given = { attributes: {}, isEntry: false, ...options, ssr: side === 'server', scan: false };
  let failure: unknown;
  for (const { plugin, filter, call } of environment.hooks('resolveId')) {
    if (plugin.name === 'vite:resolve') {
      try {
        if (!specifier.startsWith('\0'))
          return { id: await state.site.builtIn.resolve(specifier, importer ?? `${ROOT}/`, side, watched) };
      } catch (error) {
        failure = error;
      }
    } else if (!isSkipped(plugin) && passes(filter, { id: specifier })) {
      const self = pluginContext(environment, plugin, { skipped, watch: watched.watch });
      // Vite passes `index.html` as the importer of a module that has no importer.
      const from = importer && !importer.endsWith('/') ? importer : `${ROOT}/index.html`;
      const result = await call<string | false | ResolvedId>(self, specifier, from, given);
      if (result === false && state.site.command === 'build') return { id: specifier, external: true };
      if (!result) continue;
      const found = typeof result === 'string' ? { id: result } : result;
      if (!state.site.files.isFile(splitId(found.id)[0])) state.suppliedIds.add(found.id);
      return found;
    }
  }
  // The engine resolves ids again, for islands and for the parts of a component, and plugins do not expect that.
  if (state.suppliedIds.has(specifier) || state.suppliedIds.has(splitId(specifier)[0])) return { id: specifier };
  if (failure) throw failure;
  return { id: await state.site.builtIn.resolve(specifier, importer ?? `${ROOT}/`, side, watched) };
}
