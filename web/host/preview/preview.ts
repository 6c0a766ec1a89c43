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
import { downloadFailure } from '../../../protocol/engine.ts';
import type { HotMessage } from '../../../protocol/hot.ts';
import type { PageRequest } from '../http-client.ts';
import { EditFollower } from './edit-follower.ts';
import { PageLoader, type Visit } from './page-loader.ts';
import { leavesPage } from './page-response.ts';
import type { PreviewParts } from './parts.ts';
import { SessionHistory } from './session-history.ts';
import type { FrameLoad, ViewListener } from './view.ts';

/** A navigation, or the showing of an edit. Only the latest job may change the frame, so each cancels the one before. */
interface Job {
  controller: AbortController;
  /** Settles when the job's page has been updated, patched or parsed, or the job has given up. */
  done: Promise<void>;
}

/** An edit waits this long for the current job, which is usually about to finish, and then cancels it. */
export const EDIT_WAIT_MS = 300;

const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

export class Preview {
  readonly #parts: PreviewParts;
  readonly #history = new SessionHistory();
  readonly #loader: PageLoader;
  readonly #edits: EditFollower;
  #job?: Job;
  #isEditWaiting = false;

  constructor(parts: PreviewParts) {
    this.#parts = parts;
    const listener: ViewListener = {
      referrer: () => (loader.state.name === 'idle' ? '' : (loader.state.visit.request.referrer ?? '')),
      attached: (url) => this.#onAttached(url),
      parsed: () => loader.load.parsed(),
      loaded: (load) => this.#onLoaded(load),
      willJump: () => loader.saveScroll(),
      moved: (isOtherPath) => {
        if (isOtherPath) loader.shown.patchable = undefined;
        loader.announce();
      },
      navigate: (request, isReplacement) => void this.navigate(request, isReplacement),
      traverse: (delta) => {
        // As in a browser, a page that reloads itself, as Vite's client does, cannot cancel where the user is going.
        const { state } = loader;
        if (delta !== 0 || state.name !== 'fetching' || state.visit.request.referrer) void this.traverse(delta);
      },
    };
    const loader: PageLoader = new PageLoader(parts, parts.createView(listener, this.#history), this.#history);
    this.#loader = loader;
    this.#edits = new EditFollower(parts, loader, () => this.followEdit());
  }

  /** What the server last sent for the page that is shown. */
  get html(): string {
    return this.#loader.shown.html;
  }

  get document(): Document | undefined {
    return this.#loader.view.document;
  }

  /** Whether the page's requests come from its following an edit, and not from what a user did in it. */
  get isLoadingEdit(): boolean {
    const { isFromEdit, state } = this.#loader;
    return isFromEdit && (state.name !== 'idle' || this.#parts.typing.isActive);
  }

  /** Goes to a page, and resolves when the preview is idle again. */
  navigate(request: PageRequest, isReplacement = false): Promise<void> {
    const { current } = this.#history;
    const isSameUrl = !request.form && request.url.href === current?.url.href;
    const entry =
      current && (isReplacement || isSameUrl) ? Object.assign(current, { state: null, scroll: undefined }) : undefined;
    if (!entry) this.#loader.saveScroll();
    return this.#startVisit({ request, entry });
  }

  /** Moves `delta` entries through the history. A `delta` of 0 reloads the page. */
  async traverse(delta: number): Promise<void> {
    const { state, view } = this.#loader;
    const [from, to] = [this.#history.current, this.#history.at(delta)];
    // The very first page has no entry until the server answers, but it can already be reloaded.
    if (!from || !to) return delta === 0 && state.name !== 'idle' ? this.#startVisit(state.visit) : undefined;
    this.#loader.saveScroll();
    if (delta === 0 || to.page !== from.page || !view.holdsAttachedPage)
      return this.#startVisit({ request: { url: to.url }, entry: to });
    // In a browser, `history.back()` returns before the page moves, and scripts rely on that.
    await pause(0);
    view.returnTo(to);
  }

  /** Brings the page up to date after an edit. Edits that come while one is waiting are shown together with it. */
  followEdit(): void {
    if (this.#isEditWaiting || this.#loader.isEmpty) return;
    this.#isEditWaiting = true;
    void Promise.race([this.#job?.done, pause(EDIT_WAIT_MS)]).then(() => {
      this.#isEditWaiting = false;
      const { state } = this.#loader;
      if (state.name !== 'fetching') this.#startJob((signal) => this.#showEdit(signal));
      // A form must not be sent twice, so the edit waits for its answer.
      else if (state.visit.request.form) void this.#job?.done.then(() => this.followEdit());
      else void this.#startVisit(state.visit);
    });
  }

  /** Hands an event to the page's `import.meta.hot.on`. */
  tellPage = (message: HotMessage): void => this.#loader.view.tellPage(message);

  #startJob(work: (signal: AbortSignal) => Promise<void>): void {
    this.#job?.controller.abort();
    const controller = new AbortController();
    this.#job = { controller, done: work(controller.signal) };
  }

  #showEdit(signal: AbortSignal): Promise<void> {
    return new Promise((onShown) => this.#parts.notices.hold(() => this.#edits.show(signal, onShown)).finally(onShown));
  }

  /** Enters `fetching`. */
  #startVisit(visit: Visit): Promise<void> {
    const loader = this.#loader;
    const loaded = loader.load.untilLoaded();
    loader.state = { name: 'fetching', visit };
    loader.isFromEdit = false;
    this.#startJob((signal) =>
      this.#showVisit(visit, signal).catch((error) => {
        this.#parts.notices.set('page', [downloadFailure(String(error))]);
        loader.becomeIdle();
      }),
    );
    loader.announce();
    return loaded;
  }

  async #showVisit(visit: Visit, signal: AbortSignal): Promise<void> {
    const loader = this.#loader;
    const leaving = loader.shown;
    // The new page will include every edit so far. Applying them now keeps them from causing a reload later.
    this.#parts.applyEdits().then(
      (staleness) => leaving.outdate(staleness),
      () => {},
    );
    const { url, response } = await this.#parts.fetchPage(visit.request);
    const prepared = !signal.aborted && (await loader.prepare(url, response, !leavesPage(response)));
    if (!prepared || signal.aborted) return discardBody(response);
    if (!leavesPage(response)) {
      loader.view.show(url, prepared, false);
      loader.becomeIdle();
      return leaving.isStale ? this.followEdit() : undefined;
    }
    const isReload = !!visit.entry && visit.entry === this.#history.current;
    this.#history.moveTo(Object.assign(visit.entry ?? { state: null, page: {} }, { url }));
    loader.record(response, prepared);
    await loader.sendToFrame(visit, url, prepared, isReload);
  }

  #onAttached(url: URL): void {
    const { state, shown } = this.#loader;
    if (state.name !== 'idle') return;
    // The frame navigated in a way that could not be captured, so this page's HTML never passed through here.
    shown.patchable = undefined;
    if (url.href !== this.#history.current?.url.href) this.#history.push({ url, state: null, page: {} });
  }

  #onLoaded({ page, strayUrl }: FrameLoad): void {
    const { state, view } = this.#loader;
    // The page that has just loaded is about to be replaced.
    if (state.name === 'fetching') return;
    // Without a service worker, a navigation that could not be captured goes to the network. It is made again from here.
    if (state.name === 'idle' && strayUrl) void this.navigate({ url: strayUrl });
    else if (page === 'delivered') this.#loader.becomeIdle();
    else if (page === 'lost') {
      view.reconnect();
      void this.traverse(0);
    }
  }
}
