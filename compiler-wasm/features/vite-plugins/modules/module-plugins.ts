// Connects the engine's module graphs to the plugins.
import { ROOT } from '../../../core/files/paths.ts';
import type { ModulePlugins } from '../../../core/site/feature.ts';
import type { PluginState } from '../plugin-state.ts';
import type { Environments } from './environment.ts';
import { isOutsideVite } from './externals.ts';
import { loadModule } from './load-module.ts';
import { resolveId } from './resolve-id.ts';

/** Returns code that re-exports a module which the browser fetches itself. */
function externalModule(url: string): string {
  const quoted = JSON.stringify(url);
  return `export * from ${quoted}; import * as all from ${quoted}; export default all.default;`;
}

export function modulePlugins(state: PluginState, environments: Environments): ModulePlugins {
  const { site } = state;
  return {
    handles: (id, side) => !isOutsideVite(environments[side], id),

    async resolve(specifier, importer, side, watched) {
      const builtIn = (name: string) => site.builtIn.resolve(name, importer, side, watched);
      const environment = environments[side];
      if (isOutsideVite(environment, importer)) {
        // An integration might have had Vite process this package, so fall back to the plugins if the engine cannot
        // resolve the import.
        const own = await builtIn(specifier).catch(() => undefined);
        if (own) return own;
      }
      const { id, external, meta } = await resolveId(environment, specifier, importer, watched);
      if (external && side === 'server') return builtIn(id);
      if (external) state.externalIds.add(id);
      const node = environment.moduleGraph.ensure(id);
      Object.assign(node.meta, meta);
      if (importer !== `${ROOT}/`) {
        const parent = environment.moduleGraph.ensure(importer);
        node.importers.add(parent);
        parent.importedModules.add(node);
      }
      return id;
    },

    async load(context, findCompiler) {
      if (state.externalIds.has(context.id) && /^(https?:)?\/\//.test(context.id))
        return { code: externalModule(context.id) };
      return loadModule(environments[context.side], context, findCompiler);
    },
  };
}
