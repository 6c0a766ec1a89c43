// Preserves the stores of `AsyncLocalStorage` across `await`, in all code and without rewriting any of it.
//
// 1. Both `await promise` and `promise.then()` read `promise.constructor` just before they add their reaction. A getter
//    there calls `beforeReaction`, which puts a reaction that restores the current frame right in front of theirs.
// 2. `await 1` reads nothing, and queues its job at once. So each change of frame queues a marker. The jobs behind a
//    marker, up to the next one, are a lane, and run in that marker's frame. A marker that runs is a change of frame
//    too, so it queues itself again for the jobs that its lane will add.

/** The store of each `AsyncLocalStorage`. A frame is never changed. */
export type Frame = ReadonlyMap<object, unknown>;

const EMPTY: Frame = new Map();

/**
 * A marker cannot tell whether its lane has any jobs, and two markers would keep re-queuing each other for ever. So a
 * marker stops after this many rounds in which its lane has neither touched a promise nor read a store.
 */
const IDLE_ROUNDS = 256;

/**
 * A lane with stores gets more rounds than an empty lane, because the last lane that remains continues without a limit.
 */
const roundsFor = (frame: Frame) => IDLE_ROUNDS + (frame === EMPTY ? 0 : 2);

export class AsyncContext {
  #current = EMPTY;
  #lane = EMPTY;
  #lastMarker = { frame: EMPTY, rounds: 0 };
  /** The promise whose newest reaction has not yet been followed by a reaction that restores the lane's frame. */
  #unclosed?: Promise<unknown>;
  #isAddingOwn = false;
  #then = Promise.prototype.then;
  #settled = Promise.resolve();

  get frame(): Frame {
    this.enter(this.#current);
    return this.#current;
  }

  enter(frame: Frame, rounds = roundsFor(frame)): void {
    if (this.#unclosed) this.#react(this.#unclosed, () => this.enter(this.#lane));
    this.#unclosed = undefined;
    this.#current = frame;
    if (this.#lastMarker.frame === frame) this.#lastMarker.rounds = Math.max(this.#lastMarker.rounds, rounds);
    else if (rounds > 0) {
      const marker = (this.#lastMarker = { frame, rounds });
      this.#react(this.#settled, () => this.enter((this.#lane = frame), marker.rounds - 1));
    }
  }

  run<Result>(frame: Frame, work: () => Result): Result {
    const outer = this.#current;
    this.enter(frame);
    try {
      return work();
    } finally {
      this.enter(outer);
    }
  }

  runEmpty = <Result>(work: () => Result): Result => this.run(EMPTY, work);

  beforeReaction(promise: Promise<unknown>): void {
    if (this.#isAddingOwn) return;
    const { frame } = this;
    if (this.#react(promise, () => this.enter(frame))) this.#unclosed = promise;
  }

  /** Returns false for an object that only inherits from `Promise.prototype`. */
  #react(promise: Promise<unknown>, reaction: () => void): boolean {
    this.#isAddingOwn = true;
    try {
      return !!this.#then.call(promise, reaction, reaction);
    } catch {
      return false;
    } finally {
      this.#isAddingOwn = false;
    }
  }
}
