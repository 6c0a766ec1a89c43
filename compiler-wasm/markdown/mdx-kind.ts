import type { AstroMetadata } from '@astrojs/internal-helpers/markdown';
import { linkIslands } from '../kinds/astro.ts';
import { ProjectError } from '../problems/project-error.ts';
import type { Compile } from '../site/feature.ts';
import { vitePlugins } from '../site/vite-plugins.ts';
import { readFrontmatter } from './frontmatter.ts';

interface Transformer {
  transform: { handler(code: string, id: string): Promise<{ code: string; meta: { astro: AstroMetadata } }> };
}

const byPath = (components: AstroMetadata['hydratedComponents']) =>
  components.map((component) => ({ ...component, specifier: component.resolvedPath }));

export const compile: Compile = async (context) => {
  const { site, side, path } = context;
  const integration = vitePlugins(site).find(({ name }) => name === '@astrojs/mdx');
  if (!integration)
    throw new ProjectError('MDX files need the MDX integration.', {
      title: 'MDXError',
      hint: 'In astro.config.mjs, import mdx from "@astrojs/mdx" and add mdx() to "integrations".',
    });
  const [compiler, finisher] = (integration as unknown as { api: Transformer[] }).api;
  // The integration would find a fault in the frontmatter too, but say less about it.
  readFrontmatter(context.text(), path);
  const plugin = { environment: { name: side === 'server' ? 'ssr' : 'client' } };
  const { code, meta } = await compiler.transform.handler.call(plugin, context.text(), path);
  const linked = await linkIslands(
    {
      code: (await finisher.transform.handler.call(plugin, code, path)).code,
      hydratedComponents: byPath(meta.astro.hydratedComponents),
      clientOnlyComponents: byPath(meta.astro.clientOnlyComponents),
      serverComponents: byPath(meta.astro.serverComponents),
    },
    context,
  );
  return {
    ...linked,
    head: { containsHead: false, propagates: false },
    // The compiler makes no source map, and the lines of its output would mislead.
    map: { version: 3, sources: [], names: [], mappings: '' },
  };
};
