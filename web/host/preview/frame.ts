import type { WireResponse } from '../../../protocol/engine.ts';
import type { HttpClient } from '../http-client.ts';
import { connectServiceWorker } from '../service-worker-link.ts';
import type { PageWindow } from './capture-navigation.ts';
import type { Delivery } from './delivery.ts';
import { pageResponse } from './page-response.ts';
import { StillPicture } from './still-picture.ts';
import { WorkerDelivery } from './worker-delivery.ts';

/** The iframe itself, and the way that pages get into it. */
export class PreviewFrame {
  readonly element = Object.assign(document.createElement('iframe'), {
    name: 'orrery-preview',
    title: 'Page',
    allow: 'clipboard-write; fullscreen',
  });
  /**
   * True while this class navigates the frame, so that the navigation is not captured as if the page had started it.
   */
  isNavigating = false;
  /** True from when a page is sent through the service worker until it has attached itself. */
  awaitsPage = false;
  /**
   * The start of the page as it went through the service worker. Stack traces count the lines of inline scripts in this
   * text.
   */
  servedHtml?: string;
  #ready: Promise<Delivery>;
  #delivery?: Delivery;
  #http: HttpClient;
  #picture = new StillPicture();
  /** How many pages in a row have failed to arrive. */
  #failures = 0;

  constructor(http: HttpClient, onLoad: () => void) {
    document.body.append(this.element);
    this.element.addEventListener('load', () => this.#delivery?.isBetweenPages === false && onLoad());
    this.#http = http;
    this.#ready = this.#connect();
  }

  /**
   * Called when a page did not arrive. After the first failure the service worker is registered again, and after the
   * second the preview does without it.
   */
  reconnect(): void {
    this.#ready = this.#connect(++this.#failures > 1);
  }

  async #connect(isWorkerUseless = false): Promise<Delivery> {
    const viaWorker = new WorkerDelivery(this.element, this.#http);
    if (!isWorkerUseless && (await connectServiceWorker((request) => viaWorker.answer(request))))
      return (this.#delivery = viaWorker);
    const { DirectDelivery } = await import('../direct/direct-delivery.ts');
    return (this.#delivery = await DirectDelivery.create(this.element, this.#http));
  }

  /** The frame's window, or nothing if the frame has ended up on another origin. */
  get window(): PageWindow | undefined {
    return (this.element.contentDocument?.defaultView as PageWindow | null) ?? undefined;
  }

  async prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse> {
    return (await this.#ready).prepare(url, response, keepFiles);
  }

  /** Starts loading a response that `prepare` returned. */
  show(url: URL, response: WireResponse, isReload: boolean): void {
    const page = pageResponse(response);
    const hidden = isReload && page !== response ? this.#picture.hold(!!response.rest) : void this.#picture.release();
    this.awaitsPage = page !== response && this.#delivery instanceof WorkerDelivery;
    this.servedHtml = this.awaitsPage ? new TextDecoder().decode(page.body) : undefined;
    this.#keepBackground();
    this.navigateOwn(() => void this.#delivery!.show(url, page, hidden));
  }

  attach(page: PageWindow): void {
    this.#failures = 0;
    this.awaitsPage = false;
    this.#delivery!.attach(page);
    this.#picture.releaseFor(page);
  }

  navigateOwn(work: () => void): void {
    this.isNavigating = true;
    try {
      work();
    } finally {
      this.isNavigating = false;
    }
  }

  /**
   * Makes the frame white. A page with no background of its own would be transparent in a frame, but is white in a tab.
   */
  showOwnBackground(): void {
    this.element.style.background = 'white';
  }

  /**
   * Between two pages, the frame's own background shows. It is given the colour of the page that is leaving, so that
   * there is no flash of white where no picture is held.
   */
  #keepBackground(): void {
    const page = this.window;
    if (!page?.document.body || page.location.protocol === 'about:') return;
    const [root, body] = [page.document.documentElement, page.document.body].map((element) =>
      page.getComputedStyle(element),
    );
    const isDark =
      root.colorScheme === 'dark' ||
      (root.colorScheme.includes('dark') && page.matchMedia('(prefers-color-scheme: dark)').matches);
    const colour = [root.backgroundColor, body.backgroundColor].find((value) => value !== 'rgba(0, 0, 0, 0)');
    this.element.style.background = colour ?? (isDark ? '#121212' : 'white');
  }
}
