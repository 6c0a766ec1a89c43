// Keeps what a sandbox has loaded, so that the service worker can supply it when there is no network.
import { deleteOtherReleases, openStore } from '../../protocol/caches.ts';
import { fetchDeployed } from '../../protocol/deployed-files.ts';
import { FILE_PREFIX } from '../../protocol/engine.ts';
import { HOST_PATH, PREVIEW_PATH, SANDBOX_FILES_PATH } from '../../protocol/host.ts';
import { localDeployment, ownsOrigin } from './addresses.ts';
import { register } from './service-worker-link.ts';

/** This script's URL differs in each release, so each release has a store of its own. */
const RELEASE = import.meta.url;

const isDeployedFile = (url: string) =>
  url.includes(`/${SANDBOX_FILES_PATH}`) &&
  !url.includes(FILE_PREFIX) &&
  !url.includes(PREVIEW_PATH) &&
  /^https?:/.test(url);

async function keep(cache: Cache, url: string): Promise<void> {
  if (await cache.match(url, { ignoreVary: true })) return;
  const response = await fetchDeployed(new URL(url));
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  // A browser refuses to show a page from a response that was redirected, so a plain copy is kept.
  await cache.put(url, response.redirected ? new Response(response.body, response) : response);
}

export async function keepForOffline(engineUrls: string[]): Promise<void> {
  const folder = new URL(SANDBOX_FILES_PATH, localDeployment);
  // On a shared origin, the preview's service worker controls only the project's pages, and not this frame.
  if (!ownsOrigin) await register(folder.pathname);
  // Errors and edits must show offline too, even if there has been none yet.
  await Promise.all([import('./notice-element.ts'), import('./preview/patch-page.ts')]);
  const own = performance.getEntriesByType('resource').map(({ name }) => name);
  const urls = new Set([new URL(HOST_PATH, localDeployment).href, ...own, ...engineUrls].filter(isDeployedFile));
  const cache = await openStore('release', RELEASE);
  await Promise.all([...urls].map((url) => keep(cache, url)));
  await deleteOtherReleases(folder, RELEASE);
}
