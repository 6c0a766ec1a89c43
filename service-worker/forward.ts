import { toResponse } from '../protocol/body-port.ts';
import type { WireResponse } from '../protocol/engine.ts';
import { HOST_PATH, PREVIEW_PATH, STAY_AWAKE, type ForwardedRequest } from '../protocol/host.ts';
import { isolationAt, isPageAt, previewHeaders, withHeaders } from '../protocol/isolation.ts';
import { scope, type FetchEvent, type WindowClient } from './scope.ts';

export const isHostPage = ({ pathname }: URL): boolean => isPageAt(pathname, HOST_PATH) || !!isolationAt(pathname);

const sandboxIdIn = (url: string | undefined) => url?.split(PREVIEW_PATH)[1]?.split(/[/?#]/)[0];

/**
 * Finds the host frame that a request belongs to. This is done for every request, because the browser may stop this
 * worker at any moment and it would forget the answer.
 */
async function findHost({ request, clientId }: FetchEvent): Promise<WindowClient | undefined> {
  const windows = await scope.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const hosts = windows.filter(({ url }) => isHostPage(new URL(url)));
  if (!scope.registration.scope.endsWith(PREVIEW_PATH)) return hosts[0];
  // Firefox and WebKit give a navigation no client id.
  const client = request.mode === 'navigate' ? undefined : await scope.clients.get(clientId);
  const id = sandboxIdIn(client?.url) ?? sandboxIdIn(request.url) ?? sandboxIdIn(request.referrer);
  return hosts.find(({ url }) => new URL(url).searchParams.get('id') === id);
}

const STAY_AWAKE_MS = 2000;

/**
 * Firefox stops a worker that has had no event for 30 seconds, even while it owes a response. So this has the host frame
 * send it messages, until the returned function is called. The timer is here, as a hidden tab's timers are slowed down.
 */
function stayAwake(host: WindowClient): () => void {
  const timer = setInterval(() => host.postMessage(STAY_AWAKE, []), STAY_AWAKE_MS);
  return () => clearInterval(timer);
}

export async function forward(event: FetchEvent): Promise<Response> {
  const host = await findHost(event);
  if (!host) return new Response('This page belongs to a playground that is no longer open.', { status: 503 });
  const { method, url, headers, destination, mode, referrer, credentials } = event.request;
  const body = /^(GET|HEAD)$/.test(method) ? undefined : new Uint8Array(await event.request.arrayBuffer());
  const { port1, port2 } = new MessageChannel();
  host.postMessage(
    { method, url, headers: [...headers], body, destination, mode, referrer, credentials } satisfies ForwardedRequest,
    [port2],
  );
  const onEnd = stayAwake(host);
  const wire = await new Promise<WireResponse>((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  port1.close();
  const response = toResponse(wire, onEnd);
  const isolation = isolationAt(new URL(host.url).pathname);
  return isolation && (mode === 'navigate' || destination.endsWith('worker'))
    ? withHeaders(response, previewHeaders(isolation))
    : response;
}
