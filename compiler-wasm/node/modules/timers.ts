import { abortError } from './events.ts';

interface Options {
  signal?: AbortSignal;
}

const wait = <Value>(delay?: number, value?: Value, { signal }: Options = {}) =>
  new Promise<Value | undefined>((resolve, reject) => {
    if (signal?.aborted) throw abortError(signal);
    const abort = () => (clearTimeout(timer), reject(abortError(signal)));
    const timer = setTimeout(() => (signal?.removeEventListener('abort', abort), resolve(value)), delay);
    signal?.addEventListener('abort', abort);
  });

export const promises = {
  setTimeout: wait,
  setImmediate: <Value>(value?: Value, options?: Options) => wait(0, value, options),
  async *setInterval<Value>(delay?: number, value?: Value, options?: Options) {
    for (;;) yield await wait(delay, value, options);
  },
  scheduler: { wait: (delay: number, options?: Options) => wait(delay, undefined, options), yield: () => wait(0) },
};

// The global is looked up at each call, because the first `AsyncLocalStorage` replaces it.
const globals = ['Timeout', 'Interval', 'Immediate']
  .flatMap((kind) => [`set${kind}`, `clear${kind}`])
  .map((name) => [name, (...args: unknown[]) => Reflect.apply(Reflect.get(globalThis, name), globalThis, args)]);

export default { ...Object.fromEntries(globals), promises };
