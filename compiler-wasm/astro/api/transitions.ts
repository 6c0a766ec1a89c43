// View transitions and prefetch.
import type { NamedModule } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

const PREFETCH = 'astro/virtual-modules/prefetch.js';

export const transitionModules: Record<string, NamedModule> = {
  'astro:transitions': {
    generate: () => ({
      code: `export * from 'astro/virtual-modules/transitions.js';
          export { default as ClientRouter } from 'astro/components/ClientRouter.astro';`,
    }),
  },
  'astro/virtual-modules/transitions.js': {
    carried: () => import('astro/dist/virtual-modules/transitions.js?bundled'),
  },
  'astro/components/ClientRouter.astro': { carried: () => import('astro/components/ClientRouter.astro?carried') },
  'astro:transitions/client': { carried: () => import('./transitions-client.ts?bundled') },
  [PREFETCH]: { carried: () => import('astro/dist/virtual-modules/prefetch.js?bundled') },
  'astro:prefetch': {
    generate({ site }) {
      if (!site.settings.config.prefetch)
        throw new Error('You need to enable the `prefetch` Astro config to import `astro:prefetch`');
      return { code: `export { prefetch } from '${PREFETCH}';` };
    },
  },
};

export function setUpPrefetch({ settings: { config, scripts } }: Site): void {
  if (config.prefetch) scripts.push({ stage: 'page', content: `import { init } from '${PREFETCH}'; init();` });
  const { prefetchAll, defaultStrategy } = typeof config.prefetch === 'object' ? config.prefetch : {};
  // Astro's browser code has these placeholders.
  config.vite.define = {
    ...config.vite.define,
    __PREFETCH_DISABLED__: config.prefetch === false,
    __PREFETCH_PREFETCH_ALL__: prefetchAll,
    __PREFETCH_DEFAULT_STRATEGY__: JSON.stringify(defaultStrategy),
    __EXPERIMENTAL_CLIENT_PRERENDER__: config.experimental.clientPrerender,
  };
}
