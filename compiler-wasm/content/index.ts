import { astroContentModules } from '../astro/content/modules.ts';
import { disk } from '../files/file-system.ts';
import { urlToPath } from '../files/paths.ts';
import type { Feature, LoadContext, NamedModule } from '../site/feature.ts';
import type { Site } from '../site/site.ts';
import { configCandidates } from './config-files.ts';
import type { Collections } from './collections.ts';

const started = new WeakMap<Site, Collections>();

async function collectionsOf(site: Site): Promise<Collections> {
  const { Collections } = await import('./collections.ts');
  if (!started.has(site)) started.set(site, new Collections(site));
  return started.get(site)!;
}

const hasConfig = (site: Site) => configCandidates(urlToPath(site.settings.config.srcDir)).some(disk.isFile);

const exporting = (
  exports: (collections: Collections, context: LoadContext) => Record<string, unknown>,
): NamedModule => ({
  server: { generate: async (context) => ({ namespace: exports(await collectionsOf(context.site), context) }) },
});

export const content: Feature = {
  modules: {
    ...astroContentModules,
    '@astrojs/rss': { native: () => import('@astrojs/rss') },
    'astro:content': { server: { generate: async (context) => (await import('./api-module.ts')).compile(context) } },

    // What Astro's content runtime reads.
    'astro:data-layer-content': exporting(({ reader }, { site }) => ({ reader, logger: site.logger })),
    'astro:asset-imports': exporting(({ images }) => ({ default: images })),
    'astro:content-module-imports': exporting(({ entryModules }) => ({ default: entryModules })),
    'astro:collections-metadata': exporting((collections, { site }) => ({
      enabled: site.settings.config.experimental.collectionMetadata,
      get collections() {
        return collections.metadata;
      },
    })),
    'astro:collection-storage': exporting((_, { site }) => ({
      contentOptionEnabled: site.settings.config.experimental.collectionStorageDrivers,
    })),
  },
  async start(site) {
    if (hasConfig(site)) await (await collectionsOf(site)).update([]);
  },
  async update(site, changes) {
    if (started.has(site) || hasConfig(site)) return (await collectionsOf(site)).update(changes);
  },
};
