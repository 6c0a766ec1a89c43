import type { Feature } from '../site/feature.ts';

export const buildIntegrations: Feature = {
  modules: { '@astrojs/sitemap': { native: () => import('@astrojs/sitemap') } },
};
