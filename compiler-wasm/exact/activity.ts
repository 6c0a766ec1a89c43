// Tells when the programs in this worker have nothing more to do. They do not say so themselves: after an edit, a
// watcher, a debounce and a content loader each pass the work on to the next.

/** Work is over once nothing has happened for this long. */
const QUIET_MS = 100;

/** A timer that is longer than this, or is set later than this after an edit, is not taken for part of its work. */
const LONGEST_DEBOUNCE_MS = 1000;
const DEBOUNCES_WITHIN_MS = 2500;

const LONGEST_WAIT_MS = 15_000;
const LOOK_EVERY_MS = 20;

export class Activity {
  #lastAt = performance.now();
  #editAt = -Infinity;
  #debounces = new Set<number>();
  #setTimeout = setTimeout;

  /** Timers that this can see, for an entry to put in place of the thread's. */
  watchedTimers() {
    const [set, clear] = [setTimeout, clearTimeout];
    const watched = (work: (...args: unknown[]) => void, delay = 0, ...args: unknown[]) => {
      if (delay > LONGEST_DEBOUNCE_MS || performance.now() - this.#editAt > DEBOUNCES_WITHIN_MS)
        return set(work, delay, ...args);
      const timer = set(() => {
        this.#debounces.delete(id);
        this.note();
        work(...args);
      }, delay);
      const id = Number(timer);
      this.#debounces.add(id);
      return timer;
    };
    const cleared = (timer?: number) => (this.#debounces.delete(Number(timer)), clear(timer));
    return { setTimeout: watched, clearTimeout: cleared };
  }

  get idleMs(): number {
    return performance.now() - this.#lastAt;
  }

  note = (): void => void (this.#lastAt = performance.now());

  noteEdit(): void {
    this.#editAt = this.#lastAt = performance.now();
  }

  /** A pause that does not count as activity. */
  pause(milliseconds: number): Promise<void> {
    const set = this.#setTimeout;
    return new Promise((resolve) => set(resolve, milliseconds));
  }

  /** Resolves when the work that follows the last edit is over, or as soon as `isEnough` says so. */
  async untilQuiet(isEnough = () => false): Promise<void> {
    const isBusy = () => this.#debounces.size || this.idleMs < QUIET_MS;
    while (isBusy() && !isEnough() && performance.now() - this.#editAt < LONGEST_WAIT_MS)
      await this.pause(LOOK_EVERY_MS);
  }
}
