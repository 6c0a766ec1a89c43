import { toFrameUrl, toProjectUrl } from '../addresses.ts';
import type { PageWindow } from './capture-navigation.ts';
import { bridgeHistory } from './page-bridges.ts';
import type { HistoryEntry, SessionHistory } from './session-history.ts';

export interface PageListeners {
  /** The page has a new URL or state without having been loaded again. */
  moved(isOtherPath: boolean): void;
  traverse(delta: number): void;
}

/** A page that is in the frame, and the moves through history that it makes without leaving. */
export class OpenPage {
  readonly document: Document;
  #window: PageWindow;
  #history: SessionHistory;
  #listeners: PageListeners;
  #replaceState: (state: unknown, url: URL) => void;

  constructor(page: PageWindow, history: SessionHistory, listeners: PageListeners) {
    this.document = page.document;
    this.#window = page;
    this.#history = history;
    this.#listeners = listeners;
    this.#replaceState = bridgeHistory(page, history, {
      changed: (isPush) => this.#note(isPush),
      traverse: listeners.traverse,
    });
    if (history.current!.state !== null) this.#replaceState(history.current!.state, this.#url);
    page.document.addEventListener('readystatechange', () => {
      // The position is restored once the page is parsed, and again once it has loaded, in case it was too short until
      // its images came.
      if (page.document.readyState === 'interactive' || page.scrollY < (history.current?.scroll?.[1] ?? 0))
        this.#restoreScroll();
    });
  }

  /** Goes to a fragment. */
  jump(url: URL): void {
    const isNew = url.href !== this.#url.href;
    this.#window.location.replace(toFrameUrl(url));
    this.#note(isNew);
  }

  /** Goes back or forward to an entry that this page made. */
  returnTo(to: HistoryEntry): void {
    const page = this.#window;
    const from = this.#history.current!;
    this.#history.moveTo(to);
    this.#replaceState(to.state, to.url);
    this.#listeners.moved(to.url.pathname !== from.url.pathname);
    page.dispatchEvent(new page.PopStateEvent('popstate', { state: page.history.state }));
    if (to.url.hash !== from.url.hash)
      page.dispatchEvent(new page.HashChangeEvent('hashchange', { oldURL: from.url.href, newURL: to.url.href }));
    if (page.history.scrollRestoration === 'auto') this.#restoreScroll();
  }

  get #url(): URL {
    return toProjectUrl(this.document.URL);
  }

  #note(isPush: boolean): void {
    const current = this.#history.current!;
    const entry = { url: this.#url, state: this.#window.history.state, page: current.page };
    const isOtherPath = entry.url.pathname !== current.url.pathname;
    if (isPush) this.#history.push(entry);
    else Object.assign(current, entry);
    this.#listeners.moved(isOtherPath);
  }

  #restoreScroll(): void {
    const scroll = this.#history.current?.scroll;
    if (scroll) this.#window.scrollTo({ left: scroll[0], top: scroll[1], behavior: 'instant' });
  }
}
