import { renderModuleOf } from '../../astro/content/entry-types.ts';
import { contentModules } from '../../astro/content/modules.ts';
import { urlToPath } from '../../core/files/paths.ts';
import type { Feature } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { configCandidates } from '../../astro/content/config-files.ts';
import type { Collections } from './collections.ts';

const createState = (): { collections?: Collections } => ({});

const startedCollections = (site: Site) => site.state.of(createState).collections;

async function collectionsOf(site: Site): Promise<Collections> {
  const { Collections } = await import('./collections.ts');
  const created = startedCollections(site) ?? (await Collections.create(site));
  return (site.state.of(createState).collections ??= created);
}

const hasConfig = (site: Site) => configCandidates(urlToPath(site.settings.config.srcDir)).some(site.files.isFile);

export const content: Feature = {
  modules: {
    ...contentModules(collectionsOf),
    'virtual:orrery:collections': { native: async (site) => ({ default: startedCollections(site) }) },
    '@astrojs/rss': { native: () => import('@astrojs/rss') },
  },
  kinds: [
    {
      id: /^\//,
      applies: ({ site, path }) => !!renderModuleOf(site, path),
      load: () => import('./entry-type-kind.ts'),
    },
  ],
  async start(site) {
    if (hasConfig(site)) await (await collectionsOf(site)).update([]);
  },
  async update(site, changes) {
    if (startedCollections(site) || hasConfig(site)) return (await collectionsOf(site)).update(changes);
  },
};
