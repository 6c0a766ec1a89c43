import type { Feature } from '../../core/site/feature.ts';

export const buildIntegrations: Feature = {
  modules: { '@astrojs/sitemap': { native: () => import('@astrojs/sitemap') } },
};
