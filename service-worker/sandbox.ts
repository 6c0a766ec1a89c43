// The sandbox origin's service worker. It keeps no state: it forwards each request to the host frame, and returns the
// host frame's answer.
import { fetchDeployed } from '../protocol/deployed-files.ts';
import { FILE_PREFIX } from '../protocol/engine.ts';
import { HOST_PATH, PREVIEW_PATH, SANDBOX_FILES_PATH } from '../protocol/host.ts';
import { embedderPolicy, HOST_HEADERS, isolationAt, withHeaders } from '../protocol/isolation.ts';
import { forward, isHostPage } from './forward.ts';
import { scope } from './scope.ts';

const OWN_FILES = new URL(SANDBOX_FILES_PATH, location.href).pathname;
const HOST_URL = new URL(HOST_PATH, location.href).href;

/** Where sandboxes share an origin, this script is registered a second time, only to supply the host frame's own files. */
const servesPreviews = new URL(scope.registration.scope).pathname !== OWN_FILES;

const isOwnFile = ({ pathname }: URL) =>
  pathname.startsWith(OWN_FILES) && !pathname.startsWith(FILE_PREFIX) && !pathname.includes(PREVIEW_PATH);

function kept(request: Request): Promise<Response | undefined> {
  const [url] = request.url.split('?');
  return caches.match(isHostPage(new URL(url)) ? HOST_URL : url, { ignoreVary: true }).catch(() => undefined);
}

/**
 * The host frame fills the cache. It is read only when the network fails or the file is gone, so it can never hold back
 * a new release.
 */
async function fetchOrKept(request: Request): Promise<Response> {
  const response = await fetchDeployed(request).catch(() => undefined);
  return response && response.status !== 404 ? response : ((await kept(request)) ?? response ?? Response.error());
}

/** Adds the headers that an isolated host frame and its workers need, which not every static host can send. */
async function ownFile(request: Request): Promise<Response> {
  const response = await fetchOrKept(request);
  const isolation = isolationAt(new URL(request.url).pathname);
  if (isolation) return withHeaders(response, HOST_HEADERS[isolation]);
  return request.destination === 'worker' ? withHeaders(response, embedderPolicy()) : response;
}

scope.addEventListener('install', () => void scope.skipWaiting());

// A browser may skip an event that has no listener, and `stayAwake` depends on this one.
scope.addEventListener('message', () => {});

scope.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  if (isOwnFile(url)) event.respondWith(ownFile(event.request));
  else if (url.origin === location.origin && servesPreviews) event.respondWith(forward(event));
});
