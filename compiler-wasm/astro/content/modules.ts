import type { NamedModule } from '../../site/feature.ts';

/** Astro's own modules for content, by the names that projects and `astro:content` import them by. */
export const astroContentModules: Record<string, NamedModule> = {
  'astro/loaders': { native: () => import('astro/loaders') },
  'astro/content/config': { native: () => import('astro/content/config') },
  'astro/content/runtime': { server: { hosted: () => import('astro/dist/content/runtime.js?hosted') } },
  'astro/content/data-store': { server: { hosted: () => import('astro/dist/content/data-store.js?hosted') } },
  'astro/container': { native: () => import('astro/container') },
  'astro:container': { server: { hosted: () => import('astro/dist/virtual-modules/container.js?hosted') } },
};
