// A page's own requests, answered without a service worker.
import { EventSource } from 'eventsource';
import { bodyStream, discardBody } from '../../../protocol/body-port.ts';
import { limits } from '../../../protocol/limits.ts';
import type { HttpClient } from '../http-client.ts';
import type { PageWindow } from '../preview/capture-navigation.ts';
import { redirectOf } from '../response-headers.ts';

export const isOwn = (url: URL): boolean => url.origin === location.origin && url.protocol === location.protocol;

/** Fetches from the project as a page would, following redirects. `realm` is the window that the response is for. */
export async function fetchOwn(
  http: HttpClient,
  request: Request,
  referrer: string,
  destination = '',
  realm: PageWindow = window,
): Promise<Response> {
  let { method, url } = request;
  let body = /^(GET|HEAD)$/.test(method) ? undefined : new Uint8Array(await request.arrayBuffer());
  for (let hops = 0; hops <= limits.redirects; hops++) {
    const wire = await http.fromPreview({
      method,
      url,
      headers: [['accept', '*/*'], ...request.headers],
      body,
      destination,
      mode: 'cors',
      credentials: request.credentials,
      referrer,
    });
    const target = request.redirect !== 'manual' && redirectOf(wire);
    if (request.signal.aborted || target) discardBody(wire);
    request.signal.throwIfAborted();
    if (!target) {
      const stream = [204, 205, 304].includes(wire.status)
        ? null
        : bodyStream(wire).pipeThrough(new TransformStream(), { signal: request.signal });
      return Object.defineProperties(new realm.Response(stream, wire), {
        url: { value: url },
        redirected: { value: hops > 0 },
      });
    }
    if (request.redirect === 'error') break;
    url = new URL(target, url).href;
    if (!isOwn(new URL(url))) return fetch(url);
    if (wire.status < 307 && method !== 'HEAD') [method, body] = ['GET', undefined];
  }
  throw new realm.TypeError('Failed to fetch');
}

/**
 * Answers an `XMLHttpRequest` by fetching from the project, and then pointing the real request at a blob of the answer.
 * That way all its events and response types are the browser's own.
 */
function bridgeXhr(page: PageWindow): void {
  page.XMLHttpRequest = class extends page.XMLHttpRequest {
    #own?: { url: URL; method: string; headers: [string, string][] };

    override open(method: string, address: string | URL, isAsync = true) {
      const url = new URL(address, page.document.baseURI);
      this.#own = isOwn(url) && isAsync ? { url, method, headers: [] } : undefined;
      super.open(method, url, isAsync);
    }

    override setRequestHeader(name: string, value: string) {
      if (this.#own) this.#own.headers.push([name, value]);
      else super.setRequestHeader(name, value);
    }

    override send(body?: XMLHttpRequestBodyInit | null) {
      if (!this.#own) return super.send(body);
      const { url, method, headers } = this.#own;
      const deliver = async (response: Response) => {
        const blobUrl = URL.createObjectURL(await response.blob());
        Object.defineProperties(this, {
          status: { value: response.status, configurable: true },
          responseURL: { value: response.url, configurable: true },
          getResponseHeader: { value: (name: string) => response.headers.get(name), configurable: true },
          getAllResponseHeaders: {
            value: () => [...response.headers].map((pair) => `${pair.join(': ')}\r\n`).join(''),
            configurable: true,
          },
        });
        super.open('GET', blobUrl);
        super.send();
        this.addEventListener('loadend', () => URL.revokeObjectURL(blobUrl));
      };
      page
        .fetch(url, { method, headers, body: /^(GET|HEAD)$/i.test(method) ? null : body })
        .then(deliver)
        .catch(() => this.dispatchEvent(new page.ProgressEvent('error')));
    }
  };
}

export function bridgeRequests(page: PageWindow, http: HttpClient): void {
  const nativeFetch = page.fetch.bind(page);
  page.fetch = async (input, init) => {
    const request = new page.Request(input, init);
    return isOwn(new URL(request.url)) ? fetchOwn(http, request, page.document.URL, '', page) : nativeFetch(request);
  };
  page.navigator.sendBeacon = (url, body) => !!page.fetch(url, { method: 'POST', body }).catch(() => {});
  Object.assign(page, {
    EventSource: class extends EventSource {
      constructor(url: string | URL) {
        super(new URL(url, page.document.baseURI), { fetch: page.fetch });
        page.addEventListener('pagehide', () => this.close());
      }
    },
  });
  bridgeXhr(page);
}
