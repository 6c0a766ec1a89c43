// `@astrojs/mdx` compiles through two Vite plugins, which are not part of its public API.
import type { AstroMetadata } from '@astrojs/internal-helpers/markdown';
import type { Side } from '../../../protocol/reports.ts';

export interface MdxPlugin {
  name: string;
  transform?: { handler?(code: string, id: string): Promise<{ code: string; meta: { astro: AstroMetadata } }> };
}

/** Older integrations name the first plugin after Rollup. */
function transformOf(plugins: MdxPlugin[], name: string) {
  const handler = plugins.find((plugin) => plugin.name.replace('rollup', 'rolldown') === name)?.transform?.handler;
  if (handler) return handler;
  const names = plugins.map((plugin) => plugin.name).join(', ');
  throw new Error(`Orrery expected @astrojs/mdx to have a Vite plugin "${name}" that transforms. It has: ${names}.`);
}

const byPath = (components: AstroMetadata['hydratedComponents']) =>
  components.map((component) => ({ ...component, specifier: component.resolvedPath }));

/** Gives an MDX file's code, and the components that it marks as islands. */
export async function compileMdx(plugins: MdxPlugin[], side: Side, text: string, path: string) {
  const hookContext = { environment: { name: side === 'server' ? 'ssr' : 'client' } };
  const { code, meta } = await transformOf(plugins, '@mdx-js/rolldown').call(hookContext, text, path);
  return {
    code: (await transformOf(plugins, '@astrojs/mdx-postprocess').call(hookContext, code, path)).code,
    hydratedComponents: byPath(meta.astro.hydratedComponents),
    clientOnlyComponents: byPath(meta.astro.clientOnlyComponents),
    serverComponents: byPath(meta.astro.serverComponents),
  };
}
