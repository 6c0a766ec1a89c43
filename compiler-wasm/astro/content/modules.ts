import type { NamedModule } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

/** What Astro's content runtime reads of a site's collections. */
export interface ContentSource {
  reader: object;
  images: object;
  entryModules: object;
  readonly metadata: unknown[];
}

/** Every module that has read a collection imports this module, so invalidating it makes them all run again. */
export const CONTENT_DATA_MODULE = 'astro:data-layer-content';

/** Astro's own content modules, keyed by the names under which projects and `astro:content` import them. */
export function contentModules(sourceOf: (site: Site) => Promise<ContentSource>): Record<string, NamedModule> {
  const exporting = (exports: (source: ContentSource, site: Site) => object): NamedModule => ({
    native: async (site) => exports(await sourceOf(site), site),
  });
  return {
    'astro/loaders': { native: () => import('astro/loaders') },
    'astro/content/config': { native: () => import('astro/content/config') },
    'astro/content/runtime': { server: { carried: () => import('astro/dist/content/runtime.js?carried') } },
    'astro/content/data-store': { server: { carried: () => import('astro/dist/content/data-store.js?carried') } },
    'astro/container': { native: () => import('astro/container') },
    'astro:container': { server: { carried: () => import('astro/dist/virtual-modules/container.js?carried') } },
    'astro:content': { server: { generate: async (context) => (await import('./api-module.ts')).compile(context) } },

    [CONTENT_DATA_MODULE]: exporting(({ reader }, { logger }) => ({ reader, logger })),
    'astro:asset-imports': exporting(({ images }) => ({ default: images })),
    'astro:content-module-imports': exporting(({ entryModules }) => ({ default: entryModules })),
    'astro:collections-metadata': exporting((source, { settings }) => ({
      enabled: settings.config.experimental.collectionMetadata,
      get collections() {
        return source.metadata;
      },
    })),
    'astro:collection-storage': exporting((_, { settings }) => ({
      contentOptionEnabled: settings.config.experimental.collectionStorageDrivers,
    })),
  };
}
