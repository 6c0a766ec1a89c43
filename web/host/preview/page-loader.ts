// Gets pages from the server into the frame. It holds the state that `preview.ts` has a diagram of.
import type { WireResponse } from '../../../protocol/engine.ts';
import type { PageRequest } from '../http-client.ts';
import { pathOf } from '../url-parts.ts';
import { LoadWatch, STILL_LOADING_MS } from './load-watch.ts';
import { leavesPage } from './page-response.ts';
import type { PreviewParts } from './parts.ts';
import type { HistoryEntry, SessionHistory } from './session-history.ts';
import { ShownPage } from './shown-page.ts';
import type { PreviewView } from './view.ts';

export interface Visit {
  request: PageRequest;
  /** The history entry that the page will fill. Without one, the page gets a new entry. */
  entry?: HistoryEntry;
}

type State =
  /** No page is on its way. The frame holds a loaded page, or nothing if there has been no navigation yet. */
  | { name: 'idle' }
  /** The server has been asked for a page and has not answered. */
  | { name: 'fetching'; visit: Visit }
  /** The server's answer has been sent to the frame, which is loading it. */
  | { name: 'arriving'; visit: Visit };

export class PageLoader {
  readonly view: PreviewView;
  readonly history: SessionHistory;
  readonly load = new LoadWatch();
  state: State = { name: 'idle' };
  shown = new ShownPage();
  /** Counts the pages that have been given fresh files. A hot update fits only the one that it was worked out for. */
  generation = 0;
  /** Whether the latest page was fetched to follow an edit. */
  isFromEdit = false;
  readonly #parts: PreviewParts;

  constructor(parts: PreviewParts, view: PreviewView, history: SessionHistory) {
    this.#parts = parts;
    this.view = view;
    this.history = history;
  }

  /** True until a first page is on its way. */
  get isEmpty(): boolean {
    return this.state.name === 'idle' && !this.history.current;
  }

  /** Makes a response ready for the frame. With `keepFiles`, what the last page loaded is still good. */
  prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse> {
    if (!keepFiles && leavesPage(response)) {
      // If this page is cancelled, the engine no longer knows what the one in the frame holds.
      this.shown.stale.assets = true;
      this.generation++;
      this.#parts.startPage();
    }
    // A notice shows the error, so the page under it is left empty.
    const isCovered = response.problem && !response.problem.isOnPage && response.status === 500;
    const shown = isCovered ? { ...response, body: new Uint8Array() } : response;
    return this.view.prepare(url, shown, keepFiles);
  }

  record(response: WireResponse, prepared: WireResponse): void {
    this.shown = new ShownPage(response, prepared);
    this.#parts.notices.set('page', response.problem ? [response.problem] : []);
  }

  /** Enters `arriving`, and resolves when the page has been parsed. */
  sendToFrame(visit: Visit, url: URL, prepared: WireResponse, isReload: boolean): Promise<void> {
    this.state = { name: 'arriving', visit };
    this.#parts.notices.set('browser', []);
    const parsed = this.load.start(() => {
      this.#parts.notices.add('browser', {
        severity: 'warning',
        message: `The page has been loading for ${STILL_LOADING_MS / 1000} seconds. Does a stream never end?`,
      });
      this.becomeIdle();
    });
    this.view.show(url, prepared, isReload);
    return parsed;
  }

  /** Enters `idle`. */
  becomeIdle(): void {
    if (this.isEmpty) return;
    this.state = { name: 'idle' };
    this.view.showOwnBackground();
    this.announce();
    this.load.loaded();
  }

  saveScroll(): void {
    // A page that is still arriving has not been scrolled to its saved position yet, so that position is kept.
    if (this.state.name === 'arriving') return;
    const { current } = this.history;
    if (current) current.scroll = this.view.scroll ?? current.scroll;
  }

  announce(): void {
    const { state, history } = this;
    const url = state.name === 'fetching' ? state.visit.request.url : history.current?.url;
    if (!url) return;
    this.#parts.announce({
      path: pathOf(url),
      title: this.view.document?.title ?? '',
      status: this.shown.status,
      loading: state.name !== 'idle',
      canGoBack: !!history.at(-1),
      canGoForward: !!history.at(1),
    });
  }
}
