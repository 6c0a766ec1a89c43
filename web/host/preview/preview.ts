// The preview is a small browser: it navigates, keeps a history, and follows edits. It is always in one of three states.
//
//                    navigate, reload, back, forward
//     ┌──────┐ ───────────────────────────────────────► ┌──────────┐ ───┐ another navigation, or an
//     │ idle │                                          │ fetching │    │ edit, starts the fetch again
//     └──────┘ ◄─────────────────────────────────────── └──────────┘ ◄──┘
//       │  ▲        a download, a 204, or a failure        │     ▲
//       │  │                                    the server │     │ another
//       │  │                                       answers ▼     │ navigation
//       │  └─── the frame has loaded, or 20 s pass ──── ┌──────────┐ ───┐ an edit loads
//       │                                               │ arriving │    │ the page again
//       └────── an edit that cannot be patched in ────► └──────────┘ ◄──┘
//
// The page is fetched before the frame is pointed at it, so the old page stays in view for all of `fetching`. An edit
// fetches the page without entering that state, so that typing does not make the preview look as if it were loading.
import { discardBody } from '../../../protocol/body-port.ts';
import { downloadFailure, type Staleness, type WireResponse } from '../../../protocol/engine.ts';
import type { PageState } from '../../../protocol/reports.ts';
import { problemOf } from '../engine-failure.ts';
import type { HttpClient, PageRequest } from '../http-client.ts';
import type { Notices } from '../notices.ts';
import type { Typing } from '../typing.ts';
import { pathOf } from '../url-parts.ts';
import { LoadWatch, STILL_LOADING_MS } from './load-watch.ts';
import { isHtml, leavesPage } from './page-response.ts';
import { SessionHistory, type HistoryEntry } from './session-history.ts';
import type { FrameLoad, PreviewView, ViewListener } from './view.ts';

export interface PreviewParts {
  createView(listener: ViewListener, history: SessionHistory): PreviewView;
  fetchPage: HttpClient['fetchPage'];
  notices: Pick<Notices, 'set' | 'add' | 'hold'>;
  typing: Pick<Typing, 'isActive' | 'putOff'>;
  /** Has the engine act on the edits so far, and says what they have made out of date. */
  applyEdits(): Promise<Staleness>;
  /** Tells the owner's page what the preview shows. */
  announce(state: PageState): void;
}

interface Visit {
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

/** What is known about the response that was last put into the frame. */
interface ShownPage {
  html: string;
  status: number;
  /** Whether it was a page that worked. `status` is that of a later failure, if there has been one. */
  isGood?: boolean;
  /** The HTML that the frame holds, if it can be patched. It cannot after an error or a client-side navigation. */
  patchable?: string;
  /** What edits have made out of date since. This adds up until a newer response is shown. */
  stale: Staleness;
}

/** A navigation, or the showing of an edit. Only the latest job may change the frame, so each cancels the one before. */
interface Job {
  controller: AbortController;
  /** Settles when the job's page has been patched or parsed, or the job has given up. */
  done: Promise<void>;
}

/** An edit waits this long for the current job, which is usually about to finish, and then cancels it. */
export const EDIT_WAIT_MS = 300;

const UP_TO_DATE: Staleness = { server: false, assets: false };

const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

export class Preview {
  readonly #parts: PreviewParts;
  readonly #view: PreviewView;
  readonly #history = new SessionHistory();
  readonly #load = new LoadWatch();
  #state: State = { name: 'idle' };
  #shown: ShownPage = { html: '', status: 0, stale: UP_TO_DATE };
  #job?: Job;
  #isEditWaiting = false;
  #isFromEdit = false;

  constructor(parts: PreviewParts) {
    this.#parts = parts;
    const listener: ViewListener = {
      referrer: () => (this.#state.name === 'idle' ? '' : (this.#state.visit.request.referrer ?? '')),
      attached: (url) => this.#onAttached(url),
      parsed: () => this.#load.parsed(),
      loaded: (load) => this.#onLoaded(load),
      willJump: () => this.#saveScroll(),
      moved: (isOtherPath) => {
        if (isOtherPath) this.#shown.patchable = undefined;
        this.#announce();
      },
      navigate: (request, isReplacement) => void this.navigate(request, isReplacement),
      traverse: (delta) => void this.traverse(delta),
    };
    this.#view = parts.createView(listener, this.#history);
  }

  /** What the server sent for the page that is shown. */
  get html(): string {
    return this.#shown.html;
  }

  get document(): Document | undefined {
    return this.#view.document;
  }

  /** Whether the page's requests come from its being loaded again after an edit, and not from what a user did in it. */
  get isLoadingEdit(): boolean {
    return this.#isFromEdit && (this.#state.name !== 'idle' || this.#parts.typing.isActive);
  }

  /** Goes to a page, and resolves when the preview is idle again. */
  navigate(request: PageRequest, isReplacement = false): Promise<void> {
    const { current } = this.#history;
    const isSameUrl = !request.form && request.url.href === current?.url.href;
    const entry =
      current && (isReplacement || isSameUrl) ? Object.assign(current, { state: null, scroll: undefined }) : undefined;
    if (!entry) this.#saveScroll();
    return this.#startVisit({ request, entry });
  }

  /** Moves `delta` entries through the history. A `delta` of 0 reloads the page. */
  async traverse(delta: number): Promise<void> {
    const [from, to] = [this.#history.current, this.#history.at(delta)];
    if (!from || !to) {
      // The very first page has no entry until the server answers, but it can already be reloaded.
      return delta === 0 && this.#state.name !== 'idle' ? this.#startVisit(this.#state.visit) : undefined;
    }
    this.#saveScroll();
    if (delta === 0 || to.page !== from.page || !this.#view.holdsAttachedPage)
      return this.#startVisit({ request: { url: to.url }, entry: to });
    // In a browser, `history.back()` returns before the page moves, and scripts rely on that.
    await pause(0);
    this.#view.returnTo(to);
  }

  /** Brings the page up to date after an edit. Edits that come while one is waiting are shown together with it. */
  followEdit(): void {
    if (this.#isEditWaiting || this.#isEmpty) return;
    this.#isEditWaiting = true;
    void Promise.race([this.#job?.done, pause(EDIT_WAIT_MS)]).then(() => {
      this.#isEditWaiting = false;
      const state = this.#state;
      if (state.name !== 'fetching') this.#startJob((signal) => this.#parts.notices.hold(() => this.#showEdit(signal)));
      // A form must not be sent twice, so the edit waits for its answer.
      else if (state.visit.request.form) void this.#job?.done.then(() => this.followEdit());
      else void this.#startVisit(state.visit);
    });
  }

  /** True until a first page is on its way. */
  get #isEmpty(): boolean {
    return this.#state.name === 'idle' && !this.#history.current;
  }

  #startJob(work: (signal: AbortSignal) => Promise<void>): void {
    this.#job?.controller.abort();
    const controller = new AbortController();
    this.#job = { controller, done: work(controller.signal) };
  }

  /** Enters `fetching`. */
  #startVisit(visit: Visit): Promise<void> {
    const loaded = this.#load.untilLoaded();
    this.#state = { name: 'fetching', visit };
    this.#isFromEdit = false;
    this.#startJob((signal) =>
      this.#showVisit(visit, signal).catch((error) => {
        this.#parts.notices.set('page', [downloadFailure(String(error))]);
        this.#becomeIdle();
      }),
    );
    this.#announce();
    return loaded;
  }

  async #showVisit(visit: Visit, signal: AbortSignal): Promise<void> {
    // The new page will include every edit so far. Applying them now keeps them from causing a reload later.
    this.#parts.applyEdits().catch(() => {});
    const { url, response, prepared } = await this.#fetch(visit.request, false);
    if (signal.aborted) return discardBody(response);
    if (!leavesPage(response)) {
      this.#view.show(url, prepared);
      return this.#becomeIdle();
    }
    this.#history.moveTo(Object.assign(visit.entry ?? { state: null, page: {} }, { url }));
    this.#record(response, prepared);
    await this.#sendToFrame(visit, url, prepared);
  }

  async #showEdit(signal: AbortSignal): Promise<void> {
    const entry = this.#history.current;
    if (!entry) return;
    try {
      const { server, assets } = await this.#parts.applyEdits();
      // The engine reports each change only once, so it is noted here even if this job has been cancelled.
      const before = this.#shown.stale;
      this.#shown.stale = { server: before.server || server, assets: before.assets || assets };
    } catch (error) {
      return this.#parts.notices.set('page', [problemOf(error)], this.#shown.isGood);
    }
    const { stale, status } = this.#shown;
    if (signal.aborted || (!stale.server && !stale.assets && status < 400)) return;

    this.#isFromEdit = true;
    const { url, response, prepared } = await this.#fetch({ url: entry.url, byEdit: true }, !stale.assets);
    if (signal.aborted) return discardBody(response);
    // The last good page stays under the error, and keeps its scroll position.
    if (response.problem) {
      discardBody(response);
      this.#shown.status = response.status < 400 ? 500 : response.status;
      this.#parts.notices.set('page', [response.problem], this.#shown.isGood);
      return this.#announce();
    }
    // The project's own 500 page would cover the last good page just as an error does, so it waits for a pause too.
    if (response.status >= 500 && this.#shown.isGood && this.#parts.typing.isActive) {
      discardBody(response);
      return this.#parts.typing.putOff(() => this.followEdit());
    }

    const state = this.#state;
    const isSameUrl = url.href === entry.url.href;
    // While a page is arriving, the frame may still hold the one before it, which must not be patched.
    const before = state.name === 'idle' && isSameUrl && !this.#shown.stale.assets && this.#shown.patchable;
    this.#record(response, prepared);
    const after = this.#shown.patchable;
    if (before && after && this.#view.patch(before, after)) return this.#announce();

    if (isSameUrl) this.#saveScroll();
    else Object.assign(entry, { url, state: null, scroll: undefined });
    await this.#sendToFrame(state.name === 'idle' ? { request: { url } } : state.visit, url, prepared);
  }

  async #fetch(request: PageRequest, keepFiles: boolean) {
    const { url, response } = await this.#parts.fetchPage(request);
    // A notice shows the error, so the page under it is left empty.
    const shown = response.problem && response.status === 500 ? { ...response, body: new Uint8Array() } : response;
    return { url, response, prepared: await this.#view.prepare(url, shown, keepFiles) };
  }

  #record(response: WireResponse, prepared: WireResponse): void {
    const isPatchable = isHtml(prepared) && !prepared.rest && !prepared.problem;
    this.#shown = {
      html: new TextDecoder().decode(response.body),
      status: response.status,
      isGood: !response.problem && response.status < 500,
      patchable: isPatchable ? new TextDecoder().decode(prepared.body) : undefined,
      stale: UP_TO_DATE,
    };
    this.#parts.notices.set('page', response.problem ? [response.problem] : []);
  }

  /** Enters `arriving`, and resolves when the page has been parsed. */
  #sendToFrame(visit: Visit, url: URL, prepared: WireResponse): Promise<void> {
    this.#state = { name: 'arriving', visit };
    this.#parts.notices.set('browser', []);
    const parsed = this.#load.start(() => {
      this.#parts.notices.add('browser', {
        severity: 'warning',
        message: `The page has been loading for ${STILL_LOADING_MS / 1000} seconds. Does a stream never end?`,
      });
      this.#becomeIdle();
    });
    this.#view.show(url, prepared);
    return parsed;
  }

  /** Enters `idle`. */
  #becomeIdle(): void {
    if (this.#isEmpty) return;
    this.#state = { name: 'idle' };
    this.#view.showOwnBackground();
    this.#announce();
    this.#load.loaded();
  }

  #onAttached(url: URL): void {
    if (this.#state.name !== 'idle') return;
    // The frame navigated in a way that could not be captured, so this page's HTML never passed through here.
    this.#shown.patchable = undefined;
    if (url.href !== this.#history.current?.url.href) this.#history.push({ url, state: null, page: {} });
  }

  #onLoaded({ page, strayUrl }: FrameLoad): void {
    // The page that has just loaded is about to be replaced.
    if (this.#state.name === 'fetching') return;
    // Without a service worker, a navigation that could not be captured goes to the network. It is made again from here.
    if (this.#state.name === 'idle' && strayUrl) void this.navigate({ url: strayUrl });
    else if (page === 'delivered') this.#becomeIdle();
    else if (page === 'lost') {
      this.#view.reconnect();
      void this.traverse(0);
    }
  }

  #saveScroll(): void {
    // A page that is still arriving has not been scrolled to its saved position yet, so that position is kept.
    if (this.#state.name === 'arriving') return;
    const { current } = this.#history;
    if (current) current.scroll = this.#view.scroll ?? current.scroll;
  }

  #announce(): void {
    const state = this.#state;
    const url = state.name === 'fetching' ? state.visit.request.url : this.#history.current?.url;
    if (!url) return;
    this.#parts.announce({
      path: pathOf(url),
      title: this.document?.title ?? '',
      status: this.#shown.status,
      loading: state.name !== 'idle',
      canGoBack: !!this.#history.at(-1),
      canGoForward: !!this.#history.at(1),
    });
  }
}
