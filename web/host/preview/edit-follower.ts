// Brings the open page up to date after an edit, in the gentlest way that will do: a hot update, a patch or a reload.
import { discardBody } from '../../../protocol/body-port.ts';
import type { WireResponse } from '../../../protocol/engine.ts';
import { problemOf } from '../engine-failure.ts';
import type { PageLoader } from './page-loader.ts';
import type { PreviewParts } from './parts.ts';
import type { HistoryEntry } from './session-history.ts';
import type { Followed } from './shown-page.ts';

export class EditFollower {
  readonly #parts: PreviewParts;
  readonly #loader: PageLoader;
  readonly #tryAgain: () => void;
  #updating: Promise<unknown> = Promise.resolve();

  constructor(parts: PreviewParts, loader: PageLoader, tryAgain: () => void) {
    this.#parts = parts;
    this.#loader = loader;
    this.#tryAgain = tryAgain;
  }

  /** `onShown` is called early if a hot update has shown the edit, and all that is left is to render the page again. */
  async show(signal: AbortSignal, onShown: () => void): Promise<void> {
    const loader = this.#loader;
    if (!loader.history.current) return;
    try {
      await this.#takeEdits();
    } catch (error) {
      return this.#parts.notices.set('page', [problemOf(error)], loader.shown.isGood);
    }
    const entry = loader.history.current;
    const { shown } = loader;
    if (signal.aborted || (!shown.followed.length && !shown.isStale && shown.status < 400)) return;
    if (shown.followed.length && !shown.isStale) onShown();

    loader.isFromEdit = true;
    const { url, response } = await this.#parts.fetchPage({ url: entry.url, byEdit: true });
    if (signal.aborted) return discardBody(response);
    const followed = shown.followed.splice(0);
    // The last good page stays under the error, and keeps its scroll position.
    if (response.problem && !response.problem.isOnPage) {
      discardBody(response);
      shown.status = response.status < 400 ? 500 : response.status;
      this.#parts.notices.set('page', [response.problem], shown.isGood);
      return loader.announce();
    }
    // The project's own 500 page would cover the last good page just as an error does, so it waits for a pause too.
    if (response.status >= 500 && shown.isGood && this.#parts.typing.isActive) {
      discardBody(response);
      shown.stale.server = true;
      return this.#parts.typing.putOff(this.#tryAgain);
    }
    if (followed.length && this.#isUpToDate(followed, response))
      return this.#keepPage(response, url.href === entry.url.href);
    await this.#replacePage(entry, url, response, signal);
  }

  /** The engine reports each change only once, so it is acted on here even if the job has been cancelled. */
  async #takeEdits(): Promise<void> {
    const loader = this.#loader;
    const { generation } = loader;
    const staleness = await this.#parts.applyEdits();
    const follow = async () => {
      // A page that has been fetched since has these edits already.
      if (generation !== loader.generation) return;
      const { shown, state } = loader;
      const update = staleness.hot;
      if (!update || state.name !== 'idle' || !shown.isGood || shown.stale.assets) return shown.outdate(staleness);
      shown.hasNewFiles ||= update.hasNewFiles;
      loader.isFromEdit = true;
      // The new code gets the chance to make the page's errors again.
      if (update.modules.length) this.#parts.notices.set('browser', []);
      const unplaced = await loader.view.applyHot(update);
      if (unplaced) shown.followed.push({ unplaced, isIncomplete: update.isIncomplete });
      else shown.outdate(staleness);
    };
    const following = this.#updating.then(follow);
    this.#updating = following.catch(() => {});
    return following;
  }

  #isUpToDate(followed: Followed[], response: WireResponse): boolean {
    const { isStale, firstStatus } = this.#loader.shown;
    // The page has rendered although a module does not compile, so something other than the page itself uses that.
    if (isStale || followed.at(-1)!.isIncomplete) return false;
    if (response.status >= 500 || (firstStatus >= 400 && response.status !== firstStatus)) return false;
    const unplaced = followed.flatMap(({ unplaced }) => unplaced);
    const html = unplaced.length ? new TextDecoder().decode(response.body) : '';
    return !unplaced.some((css) => css && html.includes(css));
  }

  /** The page is rendered after a hot update only so that its HTML, its logs and its errors are those of the new code. */
  #keepPage(response: WireResponse, isSameUrl: boolean): void {
    const { shown, view } = this.#loader;
    discardBody(response);
    shown.status = shown.firstStatus;
    if (isSameUrl) shown.noteRender(response);
    view.restoreStyles(shown.html);
    this.#parts.notices.set('page', []);
    this.#loader.announce();
  }

  async #replacePage(entry: HistoryEntry, url: URL, response: WireResponse, signal: AbortSignal): Promise<void> {
    const loader = this.#loader;
    loader.shown.stale.server = true;
    const prepared = await loader.prepare(url, response, loader.shown.keepsFiles);
    if (signal.aborted) return discardBody(response);
    const { state, shown, view } = loader;
    const isSameUrl = url.href === entry.url.href;
    // While a page is arriving, the frame may still hold the one before it, which must not be patched.
    const before = state.name === 'idle' && isSameUrl && shown.keepsFiles && shown.patchable;
    loader.record(response, prepared);
    const after = loader.shown.patchable;
    if (before && after && view.patch(before, after)) return loader.announce();

    if (isSameUrl) loader.saveScroll();
    else Object.assign(entry, { url, state: null, scroll: undefined });
    view.tellPage({ event: 'vite:beforeFullReload', data: { type: 'full-reload', path: '*' } });
    await loader.sendToFrame(state.name === 'idle' ? { request: { url } } : state.visit, url, prepared, true);
  }
}
