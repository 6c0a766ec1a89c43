import type { WireResponse } from '../../../protocol/engine.ts';
import type { HttpClient } from '../http-client.ts';
import { connectServiceWorker } from '../service-worker-link.ts';
import type { PageWindow } from './capture-navigation.ts';
import type { Delivery } from './delivery.ts';
import { pageResponse } from './page-response.ts';
import { WorkerDelivery } from './worker-delivery.ts';

/** The iframe itself, and the way that pages get into it. */
export class PreviewFrame {
  readonly element = Object.assign(document.createElement('iframe'), {
    name: 'orrery-preview',
    title: 'Page',
    allow: 'clipboard-write; fullscreen',
  });
  /** True while the frame is being navigated from here, so that this is not taken for the page's doing. */
  isNavigating = false;
  #ready: Promise<Delivery>;
  #delivery?: Delivery;

  constructor(http: HttpClient, onLoad: () => void) {
    document.body.append(this.element);
    this.element.addEventListener('load', () => this.#delivery?.isBetweenPages === false && onLoad());
    const viaWorker = new WorkerDelivery(this.element, http);
    this.#ready = connectServiceWorker((request) => viaWorker.answer(request)).then(async (registration) => {
      this.#delivery = registration
        ? viaWorker
        : await (await import('../direct/direct-delivery.ts')).DirectDelivery.create(this.element, http);
      return this.#delivery;
    });
  }

  /** Nothing if the frame has ended up on another origin. */
  get window(): PageWindow | undefined {
    return (this.element.contentDocument?.defaultView as PageWindow | null) ?? undefined;
  }

  async prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse> {
    return (await this.#ready).prepare(url, response, keepFiles);
  }

  /** Takes what `prepare` gave. */
  show(url: URL, response: WireResponse): void {
    this.#keepBackground();
    this.navigateOwn(() => void this.#delivery!.show(url, pageResponse(response)));
  }

  attach = (page: PageWindow): void => this.#delivery!.attach(page);

  navigateOwn(work: () => void): void {
    this.isNavigating = true;
    try {
      work();
    } finally {
      this.isNavigating = false;
    }
  }

  /** A page with no background of its own is see-through in a frame, and white in a tab. */
  showOwnBackground(): void {
    this.element.style.background = 'white';
  }

  /** Between two pages a frame shows what is behind it, so that becomes the colour of the page that is leaving. */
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
