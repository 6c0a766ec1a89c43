import { discardBody } from '../../../protocol/body-port.ts';
import { downloadFailure, type Staleness, type WireResponse } from '../../../protocol/engine.ts';
import type { PageState } from '../../../protocol/reports.ts';
import { pathOf, toProjectUrl } from '../addresses.ts';
import { problemOf } from '../engine-client.ts';
import type { HttpClient, PageRequest } from '../http-client.ts';
import type { PageWatcher } from '../inspect/page-watcher.ts';
import type { Notices } from '../notices.ts';
import { captureNavigation, type PageWindow } from './capture-navigation.ts';
import { PreviewFrame } from './frame.ts';
import { keepToFrame } from './keep-to-frame.ts';
import { OpenPage } from './open-page.ts';
import { bridgeCookies } from './page-bridges.ts';
import { ATTACH, isHtml, leavesPage } from './page-response.ts';
import { patchPage } from './patch-page.ts';
import { SessionHistory, type HistoryEntry } from './session-history.ts';

export interface PreviewParts {
  http: HttpClient;
  notices: Notices;
  watcher: PageWatcher;
  applyEdits(): Promise<Staleness>;
  announce(state: PageState): void;
}

/** A page that is on its way. */
interface Visit {
  request: PageRequest;
  /** The entry that it will fill. Without one, it adds an entry. */
  entry?: HistoryEntry;
  isAnswered?: boolean;
}

/** An edit waits this long for the work before it, which is usually about to finish, and then overtakes it. */
const PATIENCE_MS = 300;
const STILL_LOADING_MS = 20_000;

const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** The preview as a small browser: it navigates, keeps a history, and follows edits. */
export class Preview {
  /** What the server sent for the page that is shown. */
  html = '';
  #parts: PreviewParts;
  #frame: PreviewFrame;
  #history = new SessionHistory();
  #open?: OpenPage;
  #status = 0;
  /** The HTML that the frame holds, if it can be patched. It cannot after an error or a client-side navigation. */
  #patchable?: string;
  #visit?: Visit;
  #onLoaded: (() => void)[] = [];
  #loadTimer?: ReturnType<typeof setTimeout>;
  /** Settles when the latest visit or edit has reached the frame. */
  #busy: Promise<unknown> = Promise.resolve();
  #onParsed?: () => void;
  #isEditQueued = false;
  #stale: Staleness = { server: false, assets: false };
  #turn = 0;

  constructor(parts: PreviewParts) {
    this.#parts = parts;
    Object.assign(window, { [ATTACH]: (page: PageWindow) => this.#attach(page) });
    this.#frame = new PreviewFrame(parts.http, () => this.#onFrameLoad());
  }

  get document(): Document | undefined {
    return this.#frame.window?.document;
  }

  navigate(request: PageRequest, isReplacement = false): Promise<void> {
    const { current } = this.#history;
    const isSameUrl = !request.form && request.url.href === current?.url.href;
    const entry =
      current && (isReplacement || isSameUrl) ? Object.assign(current, { state: null, scroll: undefined }) : undefined;
    if (!entry) this.#saveScroll();
    return this.#begin({ request, entry });
  }

  /** 0 reloads. */
  async traverse(delta: number): Promise<void> {
    const [from, to] = [this.#history.current, this.#history.at(delta)];
    if (!from || !to) return delta === 0 && this.#visit ? this.#begin(this.#visit) : undefined;
    this.#saveScroll();
    if (delta === 0 || to.page !== from.page || !this.#open || this.#open.document !== this.document)
      return this.#begin({ request: { url: to.url }, entry: to });
    // A browser never traverses within the call that asks for it.
    await pause(0);
    this.#open.returnTo(to);
  }

  /** Edits that come while one is being shown are shown together. */
  followEdit(): void {
    if (this.#isEditQueued || (!this.#history.current && !this.#visit)) return;
    this.#isEditQueued = true;
    void Promise.race([this.#busy, pause(PATIENCE_MS)]).then(() => {
      this.#isEditQueued = false;
      const visit = this.#visit;
      if (visit?.isAnswered === false && !visit.request.form) void this.#begin(visit);
      else if (visit?.isAnswered === false) void this.#busy.then(() => this.followEdit());
      else this.#busy = this.#parts.notices.hold(() => this.#showEdit());
    });
  }

  #begin(visit: Visit): Promise<void> {
    const loaded = new Promise<void>((resolve) => this.#onLoaded.push(resolve));
    this.#visit = Object.assign(visit, { isAnswered: false });
    this.#busy = this.#load(visit).catch((error) => {
      this.#parts.notices.set('page', [downloadFailure(String(error))]);
      this.#finishLoading();
    });
    this.#announce();
    return loaded;
  }

  async #load(visit: Visit): Promise<void> {
    const turn = ++this.#turn;
    // A fresh page owes nothing to earlier edits.
    this.#parts.applyEdits().catch(() => {});
    const { url, response, ready } = await this.#fetch(visit.request, false);
    if (turn !== this.#turn) return discardBody(response);
    visit.isAnswered = true;
    if (!leavesPage(response)) {
      this.#frame.show(url, ready);
      return this.#finishLoading();
    }
    this.#history.moveTo(Object.assign(visit.entry ?? { state: null, page: {} }, { url }));
    this.#record(response, ready);
    await this.#present(url, ready);
  }

  async #fetch(request: PageRequest, keepFiles: boolean) {
    const { url, response } = await this.#parts.http.fetchPage(request);
    // The notice shows the error, over an empty page.
    const shown = response.problem && response.status === 500 ? { ...response, body: new Uint8Array() } : response;
    return { url, response, ready: await this.#frame.prepare(url, shown, keepFiles) };
  }

  async #showEdit(): Promise<void> {
    const turn = ++this.#turn;
    const entry = this.#history.current;
    if (!entry) return;
    try {
      const { server, assets } = await this.#parts.applyEdits();
      // Kept until it is shown, in case this turn is overtaken.
      this.#stale = { server: this.#stale.server || server, assets: this.#stale.assets || assets };
    } catch (error) {
      return this.#parts.notices.set('page', [problemOf(error)]);
    }
    if (turn !== this.#turn || (!this.#stale.server && !this.#stale.assets && this.#status < 400)) return;
    const { url, response, ready } = await this.#fetch({ url: entry.url }, !this.#stale.assets);
    if (turn !== this.#turn) return discardBody(response);
    // The last good page stays under the error, and keeps its scroll position.
    if (response.problem) {
      this.#status = 500;
      this.#parts.notices.set('page', [response.problem]);
      return this.#announce();
    }
    // While a page is arriving, the frame may still hold the one before.
    const before = this.#visit || this.#stale.assets || url.href !== entry.url.href ? undefined : this.#patchable;
    this.#record(response, ready);
    if (before && this.#patchable && this.document && patchPage(this.document, before, this.#patchable))
      return this.#announce();
    if (url.href === entry.url.href) this.#saveScroll();
    else Object.assign(entry, { url, state: null, scroll: undefined });
    await this.#present(url, ready);
  }

  #record(response: WireResponse, ready: WireResponse): void {
    this.html = new TextDecoder().decode(response.body);
    this.#status = response.status;
    this.#patchable = isHtml(ready) && !ready.rest && !ready.problem ? new TextDecoder().decode(ready.body) : undefined;
    this.#stale = { server: false, assets: false };
    this.#parts.notices.set('page', response.problem ? [response.problem] : []);
  }

  /** Resolves when the page has been parsed. */
  #present(url: URL, ready: WireResponse): Promise<void> {
    this.#parts.notices.set('browser', []);
    this.#visit ??= { request: { url }, isAnswered: true };
    clearTimeout(this.#loadTimer);
    this.#loadTimer = setTimeout(() => {
      this.#parts.notices.add('browser', {
        severity: 'warning',
        message: `The page has been loading for ${STILL_LOADING_MS / 1000} seconds. Does a stream never end?`,
      });
      this.#finishLoading();
    }, STILL_LOADING_MS);
    this.#onParsed?.();
    const parsed = new Promise<void>((resolve) => (this.#onParsed = resolve));
    this.#frame.show(url, ready);
    return parsed;
  }

  #onFrameLoad(): void {
    const page = this.#frame.window;
    // With no service worker, a navigation that could not be captured went to the network. It is made again from here.
    const isStray =
      !this.#visit && page?.location.protocol === location.protocol && page.document !== this.#open?.document;
    if (isStray) void this.navigate({ url: toProjectUrl(page.document.URL) });
    else if (this.#visit?.isAnswered === false) return;
    else if (!this.#frame.awaitsPage) this.#finishLoading();
    // The page before may finish loading after the next has been asked for.
    else if (!page || (page.document !== this.#open?.document && page.location.protocol !== 'about:')) {
      this.#frame.reconnect();
      void this.traverse(0);
    }
  }

  #finishLoading(): void {
    if (!this.#history.current && !this.#visit) return;
    clearTimeout(this.#loadTimer);
    this.#visit = undefined;
    this.#frame.showOwnBackground();
    this.#onParsed?.();
    this.#announce();
    for (const resolve of this.#onLoaded.splice(0)) resolve();
  }

  #attach(page: PageWindow): void {
    const { http, watcher } = this.#parts;
    const here = () => toProjectUrl(page.document.URL);
    bridgeCookies(page, http.jar);
    keepToFrame(page);
    Object.defineProperty(page.document, 'referrer', {
      value: this.#visit?.request.referrer ?? '',
      configurable: true,
    });
    watcher.attach(page, this.#frame.servedHtml);
    this.#frame.attach(page);

    if (!this.#visit) {
      this.#patchable = undefined;
      if (here().href !== this.#history.current?.url.href) this.#history.push({ url: here(), state: null, page: {} });
    }
    const open = (this.#open = new OpenPage(page, this.#history, {
      traverse: (delta) => void this.traverse(delta),
      moved: (isOtherPath) => {
        if (isOtherPath) this.#patchable = undefined;
        this.#announce();
      },
    }));
    captureNavigation(page, {
      reload: () => void this.traverse(0),
      isOwnNavigation: () => this.#frame.isNavigating,
      navigate: (request, isReplacement) => void this.navigate(request, isReplacement),
      jump: (url) => {
        this.#saveScroll();
        this.#frame.navigateOwn(() => open.jump(url));
      },
    });
    page.document.addEventListener('readystatechange', () => {
      this.#frame.showOwnBackground();
      this.#onParsed?.();
    });
  }

  #saveScroll(): void {
    const page = this.#frame.window;
    // A page that is still arriving has not had its position restored yet.
    if (page && this.#history.current && !this.#visit?.isAnswered)
      this.#history.current.scroll = [page.scrollX, page.scrollY];
  }

  #announce(): void {
    const url = (this.#visit?.isAnswered === false ? this.#visit.request : this.#history.current)?.url;
    if (!url) return;
    this.#parts.announce({
      path: pathOf(url),
      title: this.document?.title ?? '',
      status: this.#status,
      loading: !!this.#visit,
      canGoBack: !!this.#history.at(-1),
      canGoForward: !!this.#history.at(1),
    });
  }
}
