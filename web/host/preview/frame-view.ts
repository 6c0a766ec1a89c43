import type { WireResponse } from '../../../protocol/engine.ts';
import { HOT_CLIENT, HOT_SEND, type HotClient, type HotMessage, type HotUpdate } from '../../../protocol/hot.ts';
import { toProjectUrl } from '../addresses.ts';
import type { HttpClient } from '../http-client.ts';
import type { PageWatcher } from '../inspect/page-watcher.ts';
import { captureNavigation, type PageWindow } from './capture-navigation.ts';
import { PreviewFrame } from './frame.ts';
import type { HotPage } from './hot-page.ts';
import { limitIdleWaits } from './idle-callbacks.ts';
import { keepToFrame } from './keep-to-frame.ts';
import { OpenPage } from './open-page.ts';
import { bridgeCookies } from './page-bridges.ts';
import { ATTACH } from './page-response.ts';
import type { HistoryEntry, SessionHistory } from './session-history.ts';
import type { FrameLoad, PreviewView, ViewListener } from './view.ts';

interface FrameViewParts {
  http: HttpClient;
  watcher: PageWatcher;
  history: SessionHistory;
  listener: ViewListener;
  sendHot(message: HotMessage): void;
  /** Called before any script of a new page runs. */
  onPage(page: PageWindow): void;
}

/** The preview's side in the DOM. It takes over each page that arrives in the frame, and reports what the page does. */
export class FrameView implements PreviewView {
  readonly #parts: FrameViewParts;
  readonly #frame: PreviewFrame;
  #open?: OpenPage;
  #hot?: HotPage;
  #patchPage?: typeof import('./patch-page.ts').patchPage;

  constructor(parts: FrameViewParts) {
    this.#parts = parts;
    Object.assign(window, { [ATTACH]: (page: PageWindow) => this.#attach(page) });
    this.#frame = new PreviewFrame(parts.http, () => parts.listener.loaded(this.#describeLoad()));
  }

  get document(): Document | undefined {
    return this.#frame.window?.document;
  }

  get scroll(): HistoryEntry['scroll'] {
    const page = this.#frame.window;
    return page && [page.scrollX, page.scrollY];
  }

  get holdsAttachedPage(): boolean {
    return !!this.#open && this.#open.document === this.document;
  }

  async prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse> {
    // Only an edit needs the code that patches. If it cannot be downloaded, the page is loaded again instead.
    if (keepFiles) this.#patchPage ??= (await import('./patch-page.ts').catch(() => undefined))?.patchPage;
    return this.#frame.prepare(url, response, keepFiles);
  }

  show(url: URL, prepared: WireResponse, isReload: boolean): void {
    this.#frame.show(url, prepared, isReload);
  }

  async applyHot(update: HotUpdate): Promise<string[] | undefined> {
    const open = this.#open;
    if (update.modules.length) this.#parts.watcher.forgetErrors();
    // If this cannot be downloaded, the page is loaded again instead.
    const code = await import('./hot-page.ts').catch(() => undefined);
    if (!code || open !== this.#open || !this.holdsAttachedPage) return undefined;
    this.#hot ??= new code.HotPage(this.#frame.window!);
    return this.#hot.apply(update, this.#parts.watcher.hasSeenError);
  }

  restoreStyles(html: string): void {
    this.#hot?.restoreStyles(html);
  }

  tellPage(message: HotMessage): void {
    const client: HotClient | undefined = Reflect.get(this.#frame.window ?? {}, HOT_CLIENT);
    client?.receive(message);
  }

  patch(before: string, after: string): boolean {
    return !!this.document && !!this.#patchPage?.(this.document, before, after);
  }

  returnTo(entry: HistoryEntry): void {
    this.#open?.returnTo(entry);
  }

  showOwnBackground(): void {
    this.#frame.showOwnBackground();
  }

  reconnect(): void {
    this.#frame.reconnect();
  }

  #describeLoad(): FrameLoad {
    const page = this.#frame.window;
    const isStray = page?.location.protocol === location.protocol && !this.holdsAttachedPage;
    const isEarlier = this.holdsAttachedPage || page?.location.protocol === 'about:';
    return {
      page: !this.#frame.awaitsPage ? 'delivered' : isEarlier ? 'earlier' : 'lost',
      strayUrl: isStray ? toProjectUrl(page.document.URL) : undefined,
    };
  }

  #attach(page: PageWindow): void {
    const { http, watcher, history, listener, sendHot } = this.#parts;
    this.#hot = undefined;
    Object.defineProperty(page, HOT_SEND, { value: sendHot, configurable: true });
    bridgeCookies(page, http.jar);
    this.#parts.onPage(page);
    keepToFrame(page);
    limitIdleWaits(page);
    Object.defineProperty(page.document, 'referrer', { value: listener.referrer(), configurable: true });
    watcher.attach(page, this.#frame.servedHtml);
    this.#frame.attach(page);

    listener.attached(toProjectUrl(page.document.URL));
    const open = (this.#open = new OpenPage(page, history, listener));
    captureNavigation(page, {
      reload: () => listener.traverse(0),
      isOwnNavigation: () => this.#frame.isNavigating,
      navigate: listener.navigate,
      jump: (url) => {
        listener.willJump();
        this.#frame.navigateOwn(() => open.jump(url));
      },
    });
    page.document.addEventListener('readystatechange', () => {
      this.#frame.showOwnBackground();
      listener.parsed();
    });
  }
}
