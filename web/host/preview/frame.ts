import type { WireResponse } from '../../../protocol/engine.ts';
import { discardBody } from '../../../protocol/body-port.ts';
import { toFrameUrl, withoutHash } from '../addresses.ts';
import type { PageWindow } from './capture-navigation.ts';

/** The iframe itself. It is sent to a URL whose response is already at hand. */
export class PreviewFrame {
  readonly element = Object.assign(document.createElement('iframe'), {
    name: 'orrery-preview',
    title: 'Page',
    allow: 'clipboard-write; fullscreen',
  });
  isNavigating = false;
  #prepared?: { url: string; response: WireResponse };

  constructor() {
    document.body.append(this.element);
  }

  /** Nothing if the frame has ended up on another origin. */
  get window(): PageWindow | undefined {
    return (this.element.contentDocument?.defaultView as PageWindow | null) ?? undefined;
  }

  load(url: URL, response: WireResponse): void {
    const address = toFrameUrl(url).href;
    if (this.#prepared) discardBody(this.#prepared.response);
    this.#prepared = { url: withoutHash(address), response };
    this.#keepBackground();
    const { location } = this.element.contentWindow!;
    this.navigateOwn(() => {
      const isSamePage =
        address.includes('#') && withoutHash(this.window?.location.href ?? '') === withoutHash(address);
      location.replace(address);
      // A change of fragment alone loads nothing.
      if (isSamePage) location.reload();
    });
  }

  navigateOwn(work: () => void): void {
    this.isNavigating = true;
    try {
      work();
    } finally {
      this.isNavigating = false;
    }
  }

  /** The response for a navigation that `load` began. */
  takePrepared(address: string): WireResponse | undefined {
    const prepared = this.#prepared;
    if (prepared?.url !== withoutHash(address)) return undefined;
    this.#prepared = undefined;
    return prepared.response;
  }

  /** Called when a page has been parsed. Until then a frame is see-through; after, it has a browser's white. */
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
