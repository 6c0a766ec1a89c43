// A tab goes on showing the old page until the new one can be painted, but a frame goes blank in between. A view
// transition makes up for that: while its callback runs, the browser shows the last picture of this document.
import type { PageWindow } from './capture-navigation.ts';

/** A frame that is out of sight is never painted, so there is no picture of it to wait for. */
const CAPTURE_MS = 100;

/** The longest that the picture hides a page which has arrived. A page that is streamed is shown sooner. */
const LONGEST_MS = { whole: 1500, streamed: 150 };

/** Such an island is empty until its script has run. */
const EMPTY_ISLAND = 'astro-island[client=only][ssr]';

export class StillPicture {
  #held?: { taken: Promise<void>; end(): void };
  #timer?: ReturnType<typeof setTimeout>;
  #longest = 0;
  /** Counts the pages, so that one which is leaving cannot end the picture that is held for the next. */
  #turn = 0;

  /** Resolves when the frame may be changed without that being seen. */
  hold(isStreamed: boolean): Promise<void> | undefined {
    if (!document.startViewTransition || document.hidden) return undefined;
    this.#turn++;
    this.#longest = isStreamed ? LONGEST_MS.streamed : LONGEST_MS.whole;
    // While edits keep coming, the first one's limit stands, so that the preview never seems to be stuck.
    if (this.#held) return this.#held.taken;
    this.#timer = setTimeout(() => this.release(), LONGEST_MS.whole);
    let onTaken!: () => void;
    const taken = new Promise<void>((resolve) => (onTaken = resolve));
    let onEnd: (() => void) | undefined;
    const transition = document.startViewTransition(() => {
      onTaken();
      return this.#held?.taken === taken ? new Promise<void>((resolve) => (onEnd = resolve)) : undefined;
    });
    // Skipping, which leaves out the animation, rejects this.
    transition.ready.catch(() => {});
    setTimeout(onTaken, CAPTURE_MS);
    this.#held = { taken, end: () => (transition.skipTransition(), onEnd?.()) };
    return taken;
  }

  /** Lets go once the page has been parsed, its scripts have run and its islands have content. */
  releaseFor({ document: page }: PageWindow): void {
    if (!this.#held) return;
    const turn = this.#turn;
    const began = performance.now();
    let isParsed = false;
    page.addEventListener('DOMContentLoaded', () => ((isParsed = true), check()));
    const check = () => {
      const isReady = isParsed && !page.querySelector(EMPTY_ISLAND) && this.#hasStyles(page);
      if (turn !== this.#turn || !this.#held) clearInterval(poll);
      else if (isReady || performance.now() - began > this.#longest) this.release();
    };
    // No animation frames come while the picture is held.
    const poll = setInterval(check, 10);
  }

  release(): void {
    clearTimeout(this.#timer);
    this.#held?.end();
    this.#held = undefined;
  }

  #hasStyles(page: Document): boolean {
    const links = page.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]:not([disabled])');
    return page.readyState === 'complete' || [...links].every(({ sheet }) => sheet);
  }
}
