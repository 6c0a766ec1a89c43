/** A page that has not loaded after this long is treated as loaded, so that nothing waits for it for ever. */
export const STILL_LOADING_MS = 20_000;

/** Holds the promises of those who wait for the frame to parse or load a page, and the time limit on that wait. */
export class LoadWatch {
  #timer?: ReturnType<typeof setTimeout>;
  #onParsed?: () => void;
  #onLoaded: (() => void)[] = [];

  /** Resolves when a page next finishes loading. That may be a later page than the one that the caller asked for. */
  untilLoaded(): Promise<void> {
    return new Promise((resolve) => this.#onLoaded.push(resolve));
  }

  /** Starts watching a new page. Resolves when that page has been parsed, or another has taken its place. */
  start(onTooSlow: () => void): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(onTooSlow, STILL_LOADING_MS);
    this.parsed();
    return new Promise((resolve) => (this.#onParsed = resolve));
  }

  parsed(): void {
    this.#onParsed?.();
  }

  loaded(): void {
    clearTimeout(this.#timer);
    this.parsed();
    for (const resolve of this.#onLoaded.splice(0)) resolve();
  }
}
