import { compileMdx, type MdxPlugin } from '../../astro/markdown/mdx-plugins.ts';
import { linkIslands } from '../components/islands.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile } from '../../core/site/feature.ts';
import { vitePlugins } from '../vite-plugins/hooks.ts';
import { loadMarkdownHelpers } from '../../astro/markdown/helpers.ts';

export const compile: Compile = async (context) => {
  const { site, side, path } = context;
  const integration = vitePlugins(site).find(({ name }) => name === '@astrojs/mdx');
  if (!integration)
    throw new ProjectError('MDX files need the MDX integration.', {
      title: 'MDXError',
      hint: 'In astro.config.mjs, import mdx from "@astrojs/mdx" and add mdx() to "integrations".',
    });
  const plugins = (integration as unknown as { api: MdxPlugin[] }).api;
  // Check the frontmatter first, because the integration's own error for it has less detail.
  (await loadMarkdownHelpers(site)).readFrontmatter(context.text(), path);
  const linked = await linkIslands(await compileMdx(plugins, side, context.text(), path), context);
  return {
    ...linked,
    head: { containsHead: false, propagates: false },
    // The compiler makes no source map, and the lines of its output would mislead.
    map: { version: 3, sources: [], names: [], mappings: '' },
  };
};
