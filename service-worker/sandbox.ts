// The sandbox origin's service worker. It keeps no state: a request goes to the host frame, and its answer comes back.
import { FILE_PREFIX } from '../protocol/engine.ts';
import { PREVIEW_PATH } from '../protocol/host.ts';
import { forward } from './forward.ts';
import { scope } from './scope.ts';

const OWN_FILES = new URL('__orrery/', location.href).pathname;

const isOwnFile = ({ pathname }: URL) =>
  pathname.startsWith(OWN_FILES) && !pathname.startsWith(FILE_PREFIX) && !pathname.includes(PREVIEW_PATH);

scope.addEventListener('install', () => void scope.skipWaiting());

scope.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  if (url.origin === location.origin && !isOwnFile(url)) event.respondWith(forward(event));
});
