/** On Node a timer is an object. This one still counts as its number, so the browser's `clearTimeout` takes it. */
class Timer {
  #id: number;
  #isReferenced = true;

  constructor(id: number) {
    this.#id = id;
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

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}

const withTimer =
  (start: (work: () => void, delay?: number) => unknown) =>
  (...args: Parameters<typeof start>) =>
    new Timer(Number(start(...args)));

export const nodeTimers = () => ({
  setTimeout: withTimer(setTimeout),
  setInterval: withTimer(setInterval),
  setImmediate: (work: () => void, ...args: unknown[]) => setTimeout(work, 0, ...args),
  clearImmediate: clearTimeout.bind(globalThis),
});
