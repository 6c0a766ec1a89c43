import { dirname, join } from 'pathe';
import { disk } from '../files/file-system.ts';
import type { Feature } from '../site/feature.ts';
import { importPluginsFrom } from './import-plugin.ts';

const MARKDOWN = /\.(md|markdown|mdown|mkdn|mkd|mdwn)(\?|$)/;
const MDX = /\.mdx(\?|$)/;

export const markdown: Feature = {
  kinds: [
    { id: MARKDOWN, load: () => import('./markdown-kind.ts') },
    { id: MDX, load: () => import('./mdx-kind.ts') },
  ],
  modules: {
    satteri: { native: async () => (await import('./packages.ts')).satteri() },
    '@astrojs/markdown-satteri': { native: async () => (await import('./packages.ts')).markdownSatteri() },
    '@astrojs/markdown-remark': { native: () => import('@astrojs/markdown-remark') },
    '@astrojs/mdx': { native: () => import('./mdx-integration.ts') },
    '@astrojs/mdx/server.js': { native: () => import('@astrojs/mdx/server.js') },
    '@astrojs/mdx/container-renderer': { native: () => import('@astrojs/mdx/container-renderer') },
    '@astrojs/prism': { hosted: () => import('@astrojs/prism?hosted') },
    '@astrojs/prism/Prism.astro': { hosted: () => import('@astrojs/prism/Prism.astro?hosted') },
    'astro:components': { alias: 'astro/components' },
    'astro/components': { hosted: () => import('astro/components?hosted') },
    'astro/components/Code.astro': { hosted: () => import('astro/components/Code.astro?hosted') },
    'astro/components/Debug.astro': { hosted: () => import('astro/components/Debug.astro?hosted') },
    'astro/debug': { alias: 'astro/components/Debug.astro' },
  },
  /** In Markdown, `photo.png` means `./photo.png`. */
  resolve({ specifier, importer, watched }) {
    if (!MARKDOWN.test(importer) && !MDX.test(importer)) return undefined;
    const sibling = join(dirname(importer), specifier);
    watched.watchPresence(sibling);
    return disk.isFile(sibling) ? sibling : undefined;
  },
  start: importPluginsFrom,
};
