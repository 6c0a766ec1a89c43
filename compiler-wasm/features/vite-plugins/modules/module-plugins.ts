// Connects the engine's module graphs to the plugins.
import { createFilter } from '@rollup/pluginutils';
import { ROOT } from '../../../core/files/paths.ts';
import type { ModulePlugins } from '../../../core/site/feature.ts';
import { INSTALLED, ownerOf } from '../../../packages/folders.ts';
import { readManifest } from '../../../packages/manifest.ts';
import type { PluginState } from '../plugin-state.ts';
import type { Environment, Environments } from './environment.ts';
import { loadModule } from './load-module.ts';
import { resolveId } from './resolve-id.ts';

/** Returns code that re-exports a module which the browser fetches itself. */
function externalModule(url: string): string {
  const quoted = JSON.stringify(url);
  return `export * from ${quoted}; import * as all from ${quoted}; export default all.default;`;
}

// Decides which modules plugins never see. Vite leaves most packages' server code to Node.

const ENGINE_MODULE = /^(orrery|native|provided|data):|^\/node_modules\/[^?]*\.m?js($|\?)/;
const PACKAGE_SCRIPT = new RegExp(`${INSTALLED}[^?]*(\\.[cm]?js|/)$`);

/** Whether Astro or a framework's integration would have Vite process this package, rather than leave it to Node. */
function isForFramework(manifest: Record<string, unknown>): boolean {
  const { name, keywords, dependencies, peerDependencies, svelte } = manifest;
  const needs = { ...Object(dependencies), ...Object(peerDependencies) };
  return (
    !!(needs.astro || needs.svelte || needs['solid-js'] || svelte) ||
    /^(@[^/]+\/)?astro-/.test(String(name)) ||
    [keywords].flat().some((word) => word === 'astro' || word === 'astro-component')
  );
}

function isOutsideVite({ state, side, options }: Environment, id: string): boolean {
  if (ENGINE_MODULE.test(id)) return true;
  if (side === 'browser' || !PACKAGE_SCRIPT.test(id) || state.suppliedIds.has(id)) return false;
  const manifest = readManifest(state.site.files, ownerOf(id));
  const { noExternal } = options.resolve;
  const listed = [noExternal].flat() as (string | RegExp | true)[];
  if (listed.includes(true) || isForFramework({ ...manifest })) return false;
  return !listed.length || !createFilter(listed as string[], undefined, { resolve: false })(manifest.name);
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
