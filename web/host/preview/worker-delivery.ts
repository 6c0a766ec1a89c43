import { discardBody } from '../../../protocol/body-port.ts';
import type { WireResponse } from '../../../protocol/engine.ts';
import type { ForwardedRequest } from '../../../protocol/host.ts';
import { ownsOrigin, toFrameUrl, toProjectUrl } from '../addresses.ts';
import type { HttpClient } from '../http-client.ts';
import { redirectOf } from '../response-headers.ts';
import { withoutHash } from '../url-parts.ts';
import type { PageWindow } from './capture-navigation.ts';
import type { Delivery } from './delivery.ts';
import { pageResponse } from './page-response.ts';

/** The frame really navigates, and the service worker brings its requests here. */
export class WorkerDelivery implements Delivery {
  readonly isBetweenPages = false;
  #frame: HTMLIFrameElement;
  #http: HttpClient;
  #waiting?: { url: string; response: WireResponse; hidden?: Promise<void> };

  constructor(frame: HTMLIFrameElement, http: HttpClient) {
    this.#frame = frame;
    this.#http = http;
  }

  prepare = async (_url: URL, response: WireResponse) => response;

  show(url: URL, response: WireResponse, hidden?: Promise<void>): void {
    const address = toFrameUrl(url).href;
    if (this.#waiting) discardBody(this.#waiting.response);
    this.#waiting = { url: withoutHash(address), response, hidden };
    const { location } = this.#frame.contentWindow!;
    const isSamePage =
      address.includes('#') && withoutHash(this.#frame.contentDocument?.URL ?? '') === withoutHash(address);
    location.replace(address);
    // Changing only the fragment does not load the page again, so it is reloaded explicitly.
    if (isSamePage) location.reload();
  }

  /** On a shared origin, a worker reaches the service worker only if its script lies below the sandbox's prefix. */
  attach(page: PageWindow): void {
    if (ownsOrigin) return;
    page.Worker = new Proxy(page.Worker, {
      construct: (Native, [url, options]) =>
        new Native(/^(blob|data):/.test(String(url)) ? url : toFrameUrl(new URL(url, page.document.baseURI)), options),
    });
  }

  /** A navigation that `show` did not begin is a nested frame's, or one that could not be captured. */
  async answer(request: ForwardedRequest): Promise<WireResponse> {
    if (request.mode !== 'navigate') return this.#http.fromPreview(request);
    const waiting = this.#waiting;
    if (waiting?.url === withoutHash(request.url)) {
      this.#waiting = undefined;
      await waiting.hidden;
      return waiting.response;
    }
    const response = await this.#http.fromPreview(request);
    const target = redirectOf(response);
    return target
      ? { ...response, headers: [['location', toFrameUrl(new URL(target, toProjectUrl(request.url))).href]] }
      : pageResponse(response);
  }
}
