type Work = (...args: unknown[]) => void;

/** On Node a timer is an object. This class converts to its numeric id, so the browser's `clearTimeout` accepts it. */
class Timer {
  #start: () => unknown;
  #id: number;
  #isReferenced = true;

  constructor(start: () => unknown) {
    this.#start = start;
    this.#id = Number(start());
  }

  ref(): this {
    this.#isReferenced = true;
    return this;
  }

  unref(): this {
    this.#isReferenced = false;
    return this;
  }

  hasRef(): boolean {
    return this.#isReferenced;
  }

  refresh(): this {
    clearTimeout(this.#id);
    this.#id = Number(this.#start());
    return this;
  }

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}

const withTimer =
  (start: (work: Work, delay?: number, ...args: unknown[]) => unknown) =>
  (...args: Parameters<typeof start>) =>
    new Timer(() => start(...args));

export function nodeTimers() {
  const later = withTimer(setTimeout);
  return {
    setTimeout: later,
    setInterval: withTimer(setInterval),
    setImmediate: (work: Work, ...args: unknown[]) => later(work, 0, ...args),
    clearImmediate: clearTimeout.bind(globalThis),
  };
}
