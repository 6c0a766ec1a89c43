// View transitions and prefetch.
import type { Feature } from '../site/feature.ts';

const PREFETCH = 'astro/virtual-modules/prefetch.js';

export const transitions: Feature = {
  modules: {
    'astro:transitions': {
      generate: () => ({
        code: `export * from 'astro/virtual-modules/transitions.js';
          export { default as ClientRouter } from 'astro/components/ClientRouter.astro';`,
      }),
    },
    'astro/virtual-modules/transitions.js': {
      hosted: () => import('astro/dist/virtual-modules/transitions.js?bundled'),
    },
    'astro/components/ClientRouter.astro': { hosted: () => import('astro/components/ClientRouter.astro?hosted') },
    'astro:transitions/client': { hosted: () => import('./transitions-client.ts?bundled') },
    [PREFETCH]: { hosted: () => import('astro/dist/virtual-modules/prefetch.js?bundled') },
    'astro:prefetch': {
      generate({ site }) {
        if (!site.settings.config.prefetch)
          throw new Error('You need to enable the `prefetch` Astro config to import `astro:prefetch`');
        return { code: `export { prefetch } from '${PREFETCH}';` };
      },
    },
  },
  start({ settings: { config, scripts } }) {
    if (config.prefetch) scripts.push({ stage: 'page', content: `import { init } from '${PREFETCH}'; init();` });
    const { prefetchAll, defaultStrategy } = typeof config.prefetch === 'object' ? config.prefetch : {};
    // Placeholders in Astro's browser code.
    config.vite.define = {
      ...config.vite.define,
      __PREFETCH_DISABLED__: config.prefetch === false,
      __PREFETCH_PREFETCH_ALL__: prefetchAll,
      __PREFETCH_DEFAULT_STRATEGY__: JSON.stringify(defaultStrategy),
      __EXPERIMENTAL_CLIENT_PRERENDER__: config.experimental.clientPrerender,
    };
  },
};
