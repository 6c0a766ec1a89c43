// Runs on the app's origin, and keeps the app's own files for a visit offline. It also adds the headers of an isolated
// tab, which not every static host can send. The preview has a worker of its own.
import { openStore } from '../protocol/caches.ts';
import { fetchDeployed, isPageInPlaceOfFile } from '../protocol/deployed-files.ts';
import { embedderPolicy, ISOLATED_APP_PATH, ISOLATED_TAB, isPageAt, withHeaders } from '../protocol/isolation.ts';
import { APP_FILES_PATH, type AppFiles, type KeepMessage } from '../protocol/offline.ts';
import { scope, type FetchEvent } from './scope.ts';

const deployment = scope.registration.scope;
const OWN_FILE = /^(|assets\/.+|editor\/.+|examples\/.+|__orrery\/[^/]+\.json)$/;
/** The TypeScript worker keeps these itself. `web/editor/typescript/kept-download.ts` says why. */
const TYPESCRIPT_DOWNLOAD = /^editor\/(types\/.+|typescript\/.+\.wasm)$/;

const openCache = () => openStore('app', deployment);

/** Returns the cache key for one of the app's files, or nothing for any other address. */
function keyOf(address: string): string | undefined {
  const url = address.replace(/[?#].*/, '');
  const path = url.slice(deployment.length).replace(/^index\.html$/, '');
  return url.startsWith(deployment) && OWN_FILE.test(path) && !TYPESCRIPT_DOWNLOAD.test(path)
    ? deployment + path
    : undefined;
}

/** An earlier release may have kept a host's home page in place of a file. */
const kept = (key: string) =>
  openCache()
    .then((cache) => cache.match(key, { ignoreVary: true }))
    .then((copy) => (copy && isPageInPlaceOfFile(key, copy.headers.get('content-type')) ? undefined : copy))
    .catch(() => undefined);

async function keep(key: string, response: Response): Promise<void> {
  if (response.status !== 200 || response.redirected) return;
  const copy = response.clone();
  await openCache()
    .then((cache) => cache.put(key, copy))
    .catch(() => {});
}

/**
 * A file in `assets/` has a hash in its name and never changes, so the cache is asked first. For every other file the
 * network is asked first, so that a user who is online always gets the latest release.
 */
async function answer(event: FetchEvent, key: string, request: Request | URL = event.request): Promise<Response> {
  const asset = key.startsWith(`${deployment}assets/`) && (await kept(key));
  if (asset) return asset;
  try {
    const response = await fetchDeployed(request);
    event.waitUntil(keep(key, response));
    return response;
  } catch {
    return (await kept(key)) ?? Response.error();
  }
}

async function fetchMissing(addresses: string[]): Promise<void> {
  // The files are fetched one at a time, so that they do not slow down the page's own downloads.
  for (const key of new Set(addresses.flatMap((address) => keyOf(address) ?? []))) {
    if (!(await kept(key))) await keep(key, await fetchDeployed(new URL(key)));
  }
}

/** Fetches a new release's small files before they are needed, and deletes the assets of earlier releases. */
async function keepRelease(): Promise<void> {
  const { assets, ahead }: AppFiles = await (await fetchDeployed(new URL(APP_FILES_PATH, deployment))).json();
  await fetchMissing([...ahead, 'examples/index.json', 'examples/scratch.json'].map((path) => deployment + path));
  const cache = await openCache();
  for (const { url } of await cache.keys()) {
    const path = url.slice(deployment.length);
    if (!keyOf(url) || (path.startsWith('assets/') && !assets.includes(path))) await cache.delete(url);
  }
}

scope.addEventListener('install', () => void scope.skipWaiting());

scope.addEventListener('fetch', (event) => {
  const { method, url, destination } = event.request;
  const key = method === 'GET' && keyOf(url);
  const add = (headers: Record<string, string>) => (response: Response) => withHeaders(response, headers);
  if (key)
    event.respondWith(destination === 'worker' ? answer(event, key).then(add(embedderPolicy())) : answer(event, key));
  else if (destination === 'document' && isPageAt(new URL(url).pathname, ISOLATED_APP_PATH))
    event.respondWith(answer(event, deployment, new URL(deployment)).then(add(ISOLATED_TAB)));
});

scope.addEventListener('message', (event) => {
  if (event.origin !== location.origin) return;
  const { loaded, isFirst } = event.data as KeepMessage;
  const work = fetchMissing([deployment, ...loaded]).then(() => (isFirst ? keepRelease() : undefined));
  // Offline there is nothing to fetch, and the next visit tries again.
  event.waitUntil(work.catch(() => {}));
});
