// Keeps what a sandbox has loaded, so that the service worker can supply it when there is no network.
import { localSite } from './addresses.ts';

const PREFIX = 'orrery-release:';

/** Each release has its own script, and so its own cache. */
const CACHE = PREFIX + import.meta.url;

const isSiteFile = (url: string) => url.includes('/__orrery/') && /^https?:/.test(url);

export async function keepForOffline(engineUrls: string[]): Promise<void> {
  const own = [location.href.split('?')[0], ...performance.getEntriesByType('resource').map(({ name }) => name)];
  const urls = [...own.filter((url) => url.startsWith(localSite.href)), ...engineUrls].filter(isSiteFile);
  const cache = await caches.open(CACHE);
  await Promise.all([...new Set(urls)].map(async (url) => (await cache.match(url)) ?? cache.add(url)));
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
}
