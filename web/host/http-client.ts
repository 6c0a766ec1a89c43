import { discardBody, gatherBody } from '../../protocol/body-port.ts';
import type { WireRequest, WireResponse } from '../../protocol/engine.ts';
import type { ForwardedRequest } from '../../protocol/host.ts';
import { inMegabytes, limits } from '../../protocol/limits.ts';
import type { RequestOptions, SandboxResponse } from '../../protocol/sandbox.ts';
import { projectUrl, toProjectUrl } from './addresses.ts';
import { CookieJar } from '../../project/http/cookie-jar.ts';
import { problemResponse } from './problem-response.ts';
import { redirectOf } from './response-headers.ts';
import { withoutHash } from './url-parts.ts';

async function wholeBody(response: WireResponse): Promise<Uint8Array> {
  const { body, cutBy } = await gatherBody(response, limits.responseMs, limits.responseBytes);
  if (!cutBy) return body;
  const fault =
    cutBy === 'time'
      ? `did not end within ${limits.responseMs / 1000} seconds`
      : `went past ${inMegabytes(limits.responseBytes)}`;
  throw new Error(`The response's body ${fault}. Is it a stream that never ends?`);
}

export interface PageRequest {
  url: URL;
  referrer?: string;
  /** A form's data, for a POST. */
  form?: Request;
  /** Whether the page is fetched to follow an edit. */
  byEdit?: boolean;
}

/** Does for requests what a browser's network layer would. */
export class HttpClient {
  readonly jar = new CookieJar();
  #handle: (request: WireRequest) => Promise<WireResponse>;
  #isLoadingEdit: () => boolean;

  constructor(handle: (request: WireRequest) => Promise<WireResponse>, isLoadingEdit: () => boolean) {
    this.#isLoadingEdit = isLoadingEdit;
    this.#handle = handle;
  }

  async request(
    path: string,
    { method = 'GET', headers = {}, body, cookies = false }: RequestOptions = {},
  ): Promise<SandboxResponse> {
    const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
    const response = await this.#send(
      { method: method.toUpperCase(), url: projectUrl(path).href, headers: [...new Headers(headers)], body: bytes },
      cookies,
    );
    const { status, problem } = response;
    return { status, headers: response.headers, body: await wholeBody(response), ...(problem && { problem }) };
  }

  /** Sends a request of the preview's, after adding the headers that the browser hides from a service worker. */
  fromPreview({ method, url, body, destination, mode, referrer, ...request }: ForwardedRequest): Promise<WireResponse> {
    const headers = new Headers({
      'user-agent': navigator.userAgent,
      'accept-language': navigator.languages
        .map((language, index) => (index ? `${language};q=${Math.max(1, 10 - index) / 10}` : language))
        .join(),
      'sec-fetch-dest': mode === 'navigate' ? 'document' : destination || 'empty',
      'sec-fetch-mode': mode,
      'sec-fetch-site': 'same-origin',
      ...Object.fromEntries(request.headers),
    });
    if (referrer.startsWith(location.origin)) headers.set('referer', withoutHash(toProjectUrl(referrer)));
    if (method !== 'GET' && method !== 'HEAD') headers.set('origin', location.origin);
    return this.#send(
      {
        method,
        url: toProjectUrl(url).href,
        headers: [...headers],
        body,
        byEdit: request.byEdit ?? this.#isLoadingEdit(),
      },
      request.credentials !== 'omit',
    );
  }

  /** Fetches a page, and follows its redirects for as long as they stay on the project's origin. */
  async fetchPage({
    url,
    referrer = '',
    form,
    byEdit = false,
  }: PageRequest): Promise<{ url: URL; response: WireResponse }> {
    let body = form && new Uint8Array(await form.clone().arrayBuffer());
    const trail: string[] = [];
    while (trail.push(url.pathname) <= limits.redirects) {
      const headers: WireRequest['headers'] = [
        ['accept', 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8'],
        ...(body ? form!.headers : []),
      ];
      const response = await this.fromPreview({
        method: body ? 'POST' : 'GET',
        url: url.href,
        headers,
        body,
        referrer,
        byEdit,
        mode: 'navigate',
        destination: '',
      });
      const target = redirectOf(response);
      const next = target && URL.canParse(target, url) ? new URL(target, url) : undefined;
      if (next?.origin !== url.origin) return { url, response };
      discardBody(response);
      next.hash ||= url.hash;
      url = next;
      if (response.status < 307) body = undefined;
    }
    const message = `The page was still redirecting after ${limits.redirects} hops: ${trail.slice(0, 4).join(' → ')} → …`;
    return { url, response: problemResponse({ severity: 'error', title: 'Endless redirect', message }) };
  }

  /** A request for a page with the preview's cookies, which is not sent. */
  pageRequest(path: string): WireRequest {
    const url = withoutHash(projectUrl(path));
    const headers = {
      accept: 'text/html',
      cookie: this.jar.forRequest(url),
      host: location.host,
      'user-agent': navigator.userAgent,
    };
    return { method: 'GET', url, headers: Object.entries(headers).filter(([, value]) => value) };
  }

  async #send(request: WireRequest, useJar: boolean): Promise<WireResponse> {
    const url = withoutHash(request.url);
    const headers = new Headers(request.headers);
    const cookie = useJar && this.jar.forRequest(url);
    if (cookie) headers.set('cookie', [headers.get('cookie'), cookie].filter(Boolean).join('; '));
    if (!headers.has('host')) headers.set('host', location.host);
    if (request.body) headers.set('content-length', String(request.body.length));
    const response = await this.#handle({ ...request, url, headers: [...headers] });
    if (useJar) this.jar.setFromResponse(url, response.headers);
    return response;
  }
}
