// Where service workers are blocked, a page is written into the frame, and what it loads is handed to it as blobs.
import { init } from 'es-module-lexer';
import { html, render } from 'lit';
import { gatherBody } from '../../../protocol/body-port.ts';
import type { WireResponse } from '../../../protocol/engine.ts';
import { toFrameUrl } from '../addresses.ts';
import type { HttpClient } from '../http-client.ts';
import type { PageWindow } from '../preview/capture-navigation.ts';
import type { Delivery } from '../preview/delivery.ts';
import { isHtml, leavesPage } from '../preview/page-response.ts';
import { saveResponse } from '../preview/save-response.ts';
import { headerOf } from '../response-headers.ts';
import { BlobStore } from './blob-store.ts';
import { localizeHtml, type Stores } from './localize.ts';
import { replaceBlockedStorage } from './memory-storage.ts';
import { ModuleStore } from './module-store.ts';
import { bridgeRequests } from './page-fetch.ts';
import { bridgeScripts } from './page-scripts.ts';
import { bridgeWorkers } from './page-workers.ts';
import { watchElements } from './watch-elements.ts';

/** A stream that has not ended by then is shown as far as it has come. */
const STREAM_MS = 15_000;
const STREAM_BYTES = 20 * 1024 * 1024;

const STYLE = `
details { position: fixed; right: 6px; bottom: 6px; z-index: 1; max-width: min(340px, 90vw); padding: 2px 9px; border-radius: 11px;
  color-scheme: light dark; font: 11px/18px system-ui, sans-serif; color: light-dark(#484f63, #c3c8d9); background: light-dark(#eef0f6, #262a3a); }
summary { cursor: pointer; list-style: none; text-align: right; }
p { margin: 4px 0; font-size: 12px; }`;

function showReducedNote(): void {
  render(
    html`<details data-orrery>
      <summary>No service worker: reduced preview</summary>
      <p>
        This browser blocks service workers here. Pages, forms, scripts and requests still work. Unavailable: streamed
        pages show only once complete, nested frames cannot reach the project, storage is not kept, and nothing works
        offline.
      </p>
    </details>`,
    document.body.appendChild(document.createElement('div')),
  );
  document.head.append(Object.assign(document.createElement('style'), { textContent: STYLE }));
}

export class DirectDelivery implements Delivery {
  isBetweenPages = false;
  #frame: HTMLIFrameElement;
  #http: HttpClient;
  #stores!: Stores;
  /**
   * The stores of the page that is shown. When `#stores` is replaced, these are kept until the next page is in the
   * frame.
   */
  #inUse?: Stores;
  #turn = 0;

  static async create(frame: HTMLIFrameElement, http: HttpClient): Promise<Delivery> {
    await init();
    showReducedNote();
    return new DirectDelivery(frame, http);
  }

  private constructor(frame: HTMLIFrameElement, http: HttpClient) {
    this.#frame = frame;
    this.#http = http;
  }

  async prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse> {
    if (!keepFiles || !this.#stores) {
      if (this.#stores !== this.#inUse) this.#stores.blobs.release();
      const blobs = new BlobStore(this.#http);
      this.#stores = { blobs, modules: new ModuleStore(blobs) };
    }
    const stores = this.#stores;
    let { body } = await gatherBody(response, STREAM_MS, STREAM_BYTES);
    if (isHtml(response))
      body = new TextEncoder().encode(await localizeHtml(stores, new TextDecoder().decode(body), url.href));
    return { ...response, body, rest: undefined };
  }

  async show(url: URL, response: WireResponse, hidden?: Promise<void>): Promise<void> {
    const frame = this.#frame;
    if (!isHtml(response) || !leavesPage(response)) return this.#showFile(url, response);
    const turn = ++this.#turn;
    const stores = this.#stores;
    // The frame loads a blank page first, for two reasons. `document.open` alone would keep the last page's globals and
    // modules. And a frame's very first document gets no `navigate` events, so assignments to `location` would go
    // unseen.
    const isFirst = !!frame.contentDocument && frame.contentWindow!.navigation?.currentEntry === null;
    if (this.#inUse || isFirst || frame.contentDocument?.URL !== 'about:blank') {
      this.isBetweenPages = true;
      if (hidden) await hidden;
      if (turn !== this.#turn) return;
      frame.contentWindow!.location.replace('about:blank');
      // A document that is opened during the frame's `load` event never gets one of its own.
      await new Promise((resolve) => frame.addEventListener('load', () => setTimeout(resolve), { once: true }));
      if (turn !== this.#turn) return;
    }
    if (this.#inUse !== stores) this.#inUse?.blobs.release();
    this.#inUse = stores;
    const page = frame.contentWindow!;
    // Opening gives the document this frame's URL, from which it can move to any path of the origin.
    page.document.open();
    page.history.replaceState(null, '', toFrameUrl(url));
    this.isBetweenPages = false;
    page.document.write(new TextDecoder().decode(response.body));
    page.document.close();
    if (url.hash) page.document.getElementById(decodeURIComponent(url.hash.slice(1)))?.scrollIntoView();
  }

  attach(page: PageWindow): void {
    replaceBlockedStorage(page);
    bridgeRequests(page, this.#http);
    bridgeWorkers(page, this.#inUse!);
    watchElements(page, this.#inUse!, bridgeScripts(page, this.#inUse!));
  }

  #showFile(url: URL, response: WireResponse): void {
    if (response.status === 204 || response.status === 205) return;
    if (!leavesPage(response))
      return void saveResponse(new Response(response.body as BodyInit, { headers: response.headers }), url);
    const href = this.#stores.blobs.add(
      new Blob([response.body as BlobPart], { type: headerOf(response, 'content-type') }),
      url.href,
    );
    this.#inUse ??= this.#stores;
    this.#frame.contentWindow!.location.replace(href);
  }
}
