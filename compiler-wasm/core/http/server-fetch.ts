import type { WireRequest } from '../../../protocol/engine.ts';
import { limits } from '../../../protocol/limits.ts';
import { ServerRequest } from './fetch-classes.ts';
import { whenAborted } from './when-aborted.ts';

export type Handler = (request: WireRequest, signal: AbortSignal) => Promise<Response>;

/** Without this limit, a page that fetches itself would recurse until memory ran out. */
const MOST_OPEN_REQUESTS = 2000;

/**
 * A browser hides the target of a redirect that it was told not to follow. If it is safe to send the request again,
 * following it reveals the target.
 */
async function fetchRemote(network: typeof fetch, url: string, init: RequestInit): Promise<Response> {
  const response = await network(url, init);
  if (response.type !== 'opaqueredirect' || !['GET', 'HEAD'].includes(init.method!)) return response;
  const followed = await network(url, { ...init, redirect: 'follow' });
  void followed.body?.cancel();
  return new Response(null, { status: 302, headers: { location: followed.url } });
}

/**
 * Creates `fetch` for project code. `handle` answers requests to the project's own origin, without using the network.
 */
export function createServerFetch(origin: string, network: typeof fetch, handle: Handler): typeof fetch {
  let open = 0;

  async function fetchOwn(wire: WireRequest, request: Request, hops: number): Promise<Response> {
    const { redirect, signal } = request;
    signal.throwIfAborted();
    if (open >= MOST_OPEN_REQUESTS)
      throw new TypeError(
        `fetch failed: ${MOST_OPEN_REQUESTS} requests to the site itself are open. Does a page fetch itself?`,
      );
    open++;
    const response = await Promise.race([handle(wire, signal), whenAborted(signal)]).finally(() => open--);
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location || redirect === 'manual')
      return Object.defineProperties(response, { url: { value: wire.url }, redirected: { value: hops > 0 } });
    if (redirect === 'error' || hops >= limits.redirects) throw new TypeError('fetch failed: too many redirects');
    const url = new URL(location, wire.url);
    if (url.origin !== origin) return network(url);
    const keepsMethod = response.status >= 307 || wire.method === 'HEAD';
    return fetchOwn(
      { ...wire, url: url.href, ...(!keepsMethod && { method: 'GET', body: undefined }) },
      request,
      hops + 1,
    );
  }

  return async (input, init) => {
    const request = new ServerRequest(input, init);
    const { url, method, redirect, signal } = request;
    const body = request.body ? await request.bytes() : undefined;
    if (new URL(url).origin === origin)
      return fetchOwn({ url, method, body, headers: [...request.headers] }, request, 0);
    return fetchRemote(network, url, {
      method,
      redirect,
      signal,
      body,
      headers: request.headers,
      credentials: 'omit',
    }).catch((cause) => {
      if (signal.aborted) throw cause;
      throw new TypeError(
        `fetch failed: ${new URL(url).host} cannot be reached, or does not allow requests from a browser (CORS).`,
        { cause },
      );
    });
  };
}
