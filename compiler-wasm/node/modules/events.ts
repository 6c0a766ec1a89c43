// The `events` package stopped at Node 11. This adds what came later.
import Base from 'events/events.js';

type Listener = (...args: unknown[]) => void;
type Source = Base | EventTarget;

const errorMonitor = Symbol.for('events.errorMonitor');
const captureRejectionSymbol = Symbol.for('nodejs.rejection');
const capturing = new WeakSet<object>();

export const abortError = (signal?: AbortSignal): Error =>
  Object.assign(new Error('The operation was aborted', { cause: signal?.reason }), {
    name: 'AbortError',
    code: 'ABORT_ERR',
  });

/** This is a plain function rather than a class, because older code calls it with its own `this`. */
function EventEmitter(this: Base, options?: { captureRejections?: boolean }) {
  Reflect.apply(Base, this, []);
  if (options?.captureRejections ?? exported.captureRejections) capturing.add(this);
}

// Share the prototype, because streams extend the package's class and must be instances of this class too.
EventEmitter.prototype = Object.assign(Base.prototype, { constructor: EventEmitter });

function reject(emitter: Base, error: Error, event: string | symbol, args: unknown[]): void {
  const handle = Reflect.get(emitter, captureRejectionSymbol);
  if (handle) handle.call(emitter, error, event, ...args);
  else emitter.emit('error', error);
}

const { emit } = Base.prototype;

Base.prototype.emit = function (this: Base, event: string | symbol, ...args: unknown[]): boolean {
  if (event === 'error') emit.call(this, errorMonitor, ...args);
  if (event === 'error' || !capturing.has(this)) return emit.call(this, event, ...args);
  const listeners = this.rawListeners(event);
  for (const listener of listeners)
    listener
      .apply(this, args)
      ?.then?.(undefined, (error: Error) => queueMicrotask(() => reject(this, error, event, args)));
  return listeners.length > 0;
};

/** Adds the listeners, and returns the function that removes them. */
function listen(all: [source: Source | undefined, event: string, listener: Listener][]): () => void {
  for (const [source, event, listener] of all)
    if (source && 'on' in source) source.on(event, listener);
    else source?.addEventListener(event, listener);
  return () => {
    for (const [source, event, listener] of all)
      if (source && 'on' in source) source.removeListener(event, listener);
      else source?.removeEventListener(event, listener);
  };
}

function on(source: Source, event: string, { signal, close = [] }: { signal?: AbortSignal; close?: string[] } = {}) {
  if (signal?.aborted) throw abortError(signal);
  const heard: unknown[][] = [];
  let ending: { error?: unknown } | undefined;
  let wake = () => {};
  function end(how: { error?: unknown }): void {
    stop();
    ending ??= how;
    wake();
  }
  const stop = listen([
    [source, event, (...args) => (heard.push(args), wake())],
    [event !== 'error' && 'on' in source ? source : undefined, 'error', (error) => end({ error })],
    [signal, 'abort', () => end({ error: abortError(signal) })],
    ...close.map((name): [Source, string, Listener] => [source, name, () => end({})]),
  ]);
  return (async function* () {
    try {
      while (heard.length || !ending) {
        if (heard.length) yield heard.shift()!;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if ('error' in ending) throw ending.error;
    } finally {
      stop();
    }
  })();
}

const once = (source: Source, event: string, { signal }: { signal?: AbortSignal } = {}) =>
  new Promise<unknown[]>((resolve, fail) => {
    if (signal?.aborted) throw abortError(signal);
    const stop = listen([
      [source, event, (...args) => (stop(), resolve(args))],
      [event !== 'error' && 'on' in source ? source : undefined, 'error', (error) => (stop(), fail(error))],
      [signal, 'abort', () => (stop(), fail(abortError(signal)))],
    ]);
  });

const exported = Object.assign(EventEmitter, {
  EventEmitter,
  captureRejections: false,
  captureRejectionSymbol,
  errorMonitor,
  on,
  once,
  listenerCount: (emitter: Base, event: string) => emitter.listenerCount(event),
  getEventListeners: (emitter: Base, event: string) => emitter.listeners(event),
  getMaxListeners: (emitter: Base) => emitter.getMaxListeners?.() ?? Base.defaultMaxListeners,
  setMaxListeners(count = Base.defaultMaxListeners, ...sources: Source[]) {
    if (!sources.length) Base.defaultMaxListeners = count;
    for (const source of sources) if ('on' in source) source.setMaxListeners(count);
  },
  addAbortListener(signal: AbortSignal, listener: () => void) {
    if (signal.aborted) queueMicrotask(listener);
    return { [Symbol.dispose]: listen([[signal, 'abort', listener]]) };
  },
});

Object.defineProperty(exported, 'defaultMaxListeners', Object.getOwnPropertyDescriptor(Base, 'defaultMaxListeners')!);

export default exported as unknown as typeof Base;
