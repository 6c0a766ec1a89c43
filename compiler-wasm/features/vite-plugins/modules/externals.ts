// Decides which modules plugins never see. Vite leaves most packages' server code to Node.
import { createFilter } from '@rollup/pluginutils';
import { readManifest } from '../../../packages/manifest.ts';
import { INSTALLED, ownerOf } from '../../../packages/folders.ts';
import type { Environment } from './environment.ts';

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

export function isOutsideVite({ state, side, options }: Environment, id: string): boolean {
  if (ENGINE_MODULE.test(id)) return true;
  if (side === 'browser' || !PACKAGE_SCRIPT.test(id) || state.suppliedIds.has(id)) return false;
  const manifest = readManifest(state.site.files, ownerOf(id));
  const { noExternal } = options.resolve;
  const listed = [noExternal].flat() as (string | RegExp | true)[];
  if (listed.includes(true) || isForFramework({ ...manifest })) return false;
  return !listed.length || !createFilter(listed as string[], undefined, { resolve: false })(manifest.name);
}
