// The sandbox origin's service worker. It keeps no state: it forwards each request to the host frame, and returns the
// host frame's answer.
import { FILE_PREFIX } from '../protocol/engine.ts';
import { PREVIEW_PATH } from '../protocol/host.ts';
import { forward } from './forward.ts';
import { scope } from './scope.ts';

const OWN_FILES = new URL('__orrery/', location.href).pathname;

const isOwnFile = ({ pathname }: URL) =>
  pathname.startsWith(OWN_FILES) && !pathname.startsWith(FILE_PREFIX) && !pathname.includes(PREVIEW_PATH);

/** The host frame fills the cache. It is read only when the network fails, so it can never hold back a new release. */
const fetchOrKept = (request: Request) =>
  fetch(request).catch(
    async () => (await caches.match(request, { ignoreSearch: true, ignoreVary: true })) ?? Response.error(),
  );

scope.addEventListener('install', () => void scope.skipWaiting());

scope.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  if (url.origin === location.origin && !isOwnFile(url)) event.respondWith(forward(event));
  else if (isOwnFile(url)) event.respondWith(fetchOrKept(event.request));
});
