import type { AsyncContext } from '../node/async-context.ts';

/**
 * Makes the thread's promises and timers propagate `context`. This slows promises down, so it is done only on demand.
 */
export function trackContext(context: AsyncContext): void {
  const NativePromise = Promise;
  Object.defineProperty(Promise.prototype, 'constructor', {
    configurable: true,
    get(this: Promise<unknown>) {
      context.beforeReaction(this);
      return NativePromise;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'constructor', { value, writable: true, configurable: true, enumerable: true });
    },
  });
  for (const name of ['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask']) {
    const schedule = Reflect.get(globalThis, name);
    const tracked = (work: (...args: unknown[]) => void, ...rest: unknown[]) => {
      const { frame } = context;
      function inFrame(this: unknown, ...args: unknown[]) {
        context.run(frame, () => work.apply(this, args));
      }
      return schedule(typeof work === 'function' ? inFrame : work, ...rest);
    };
    Reflect.set(globalThis, name, tracked);
  }
}
