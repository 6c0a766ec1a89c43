// Keeps what a sandbox has loaded, so that the service worker can supply it when there is no network.
import { FILE_PREFIX } from '../../protocol/engine.ts';

const PREFIX = 'orrery-release:';

/** The cache is named after this script, whose URL differs in each release, so each release has its own cache. */
const CACHE = PREFIX + import.meta.url;

const isDeployedFile = (url: string) =>
  url.includes('/__orrery/') && !url.includes(FILE_PREFIX) && /^https?:/.test(url);

export async function keepForOffline(engineUrls: string[]): Promise<void> {
  // Errors and edits must show offline too, even if there has been none yet.
  await Promise.all([import('./notice-element.ts'), import('./preview/patch-page.ts')]);
  const own = [location.href.split('?')[0], ...performance.getEntriesByType('resource').map(({ name }) => name)];
  const urls = [...own, ...engineUrls].filter(isDeployedFile);
  const cache = await caches.open(CACHE);
  await Promise.all([...new Set(urls)].map(async (url) => (await cache.match(url)) ?? cache.add(url)));
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
}
