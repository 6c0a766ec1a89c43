import { dirname, join } from 'pathe';
import type { Feature } from '../../core/site/feature.ts';
import { PROJECT_MANIFEST, ownerOf } from '../../packages/folders.ts';

const MARKDOWN = /\.(md|markdown|mdown|mkdn|mkd|mdwn)(\?|$)/;
const MDX = /\.mdx(\?|$)/;

const ownPackages = () => import('./own-packages.ts');

export const markdown: Feature = {
  kinds: [
    { id: MARKDOWN, load: () => import('./markdown-kind.ts') },
    { id: MDX, load: () => import('./mdx-kind.ts') },
  ],
  modules: {
    'orrery:satteri-binding': {
      server: { generate: async (context) => (await ownPackages()).satteriBinding(context) },
    },
    'orrery:own-mdx': { generate: async (context) => (await ownPackages()).ownMdx(context) },
    'orrery:adapt-mdx': { native: () => import('./adapt-mdx.ts') },
    satteri: { native: async ({ tools }) => (await import('./packages.ts')).satteri(tools) },
    '@astrojs/markdown-satteri': {
      native: async ({ tools }) => (await import('./packages.ts')).markdownSatteri(tools),
    },
    '@astrojs/markdown-remark': { native: () => import('@astrojs/markdown-remark') },
    '@astrojs/mdx': { native: () => import('./mdx-integration.ts') },
    '@astrojs/mdx/server.js': { native: () => import('@astrojs/mdx/server.js') },
    '@astrojs/mdx/container-renderer': { native: () => import('@astrojs/mdx/container-renderer') },
    '@astrojs/prism': { carried: () => import('@astrojs/prism?carried') },
    '@astrojs/prism/Prism.astro': { carried: () => import('@astrojs/prism/Prism.astro?carried') },
    'astro:components': { alias: 'astro/components' },
    'astro/components': { carried: () => import('astro/components?carried') },
    'astro/components/Code.astro': { carried: () => import('astro/components/Code.astro?carried') },
    'astro/components/Debug.astro': { carried: () => import('astro/components/Debug.astro?carried') },
    'astro/debug': { alias: 'astro/components/Debug.astro' },
  },
  async resolveFirst(request) {
    const { site, specifier, importer } = request;
    const owner = ownerOf(importer);
    if (specifier === '#binding' && owner.endsWith('/satteri'))
      return `orrery:satteri-binding?${new URLSearchParams({ of: owner })}`;
    if (specifier === '@astrojs/mdx' && site.files.isFile(PROJECT_MANIFEST))
      return (await ownPackages()).resolveOwnMdx(request);
  },
  /** In Markdown, `photo.png` means `./photo.png`. */
  resolve({ site, specifier, importer, watched }) {
    if (!MARKDOWN.test(importer) && !MDX.test(importer)) return undefined;
    const sibling = join(dirname(importer), specifier);
    watched.watchPresence(sibling);
    return site.files.isFile(sibling) ? sibling : undefined;
  },
};
