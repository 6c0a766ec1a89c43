import { AsyncContext, type Frame } from '../async-context.ts';
import { threadState } from '../thread-state.ts';
import { unavailable } from './unavailable.ts';

type Work = (...args: never[]) => unknown;

export function createAsyncHooks(track: (context: AsyncContext) => void) {
  /**
   * Many packages import this module and never use it, so tracking starts only when an `AsyncLocalStorage` is created.
   */
  function context(): AsyncContext {
    if (!threadState.context) track((threadState.context = new AsyncContext()));
    return threadState.context;
  }

  const runIn = (frame: Frame | undefined, work: () => unknown) =>
    frame ? context().run(frame, work) : (threadState.context?.runEmpty ?? ((plain) => plain()))(work);

  let lastId = 1;

  class AsyncResource {
    #frame = threadState.context?.frame;
    #id = ++lastId;

    static bind(work: Work, _type?: string, self?: unknown) {
      return new AsyncResource().bind(work, self);
    }

    bind(work: Work, self?: unknown) {
      const run = this.runInAsyncScope.bind(this);
      function bound(this: unknown, ...args: unknown[]) {
        return run(work, self ?? this, ...args);
      }
      return Object.defineProperty(bound, 'length', { value: work.length });
    }

    runInAsyncScope(work: Work, self?: unknown, ...args: unknown[]): unknown {
      return runIn(this.#frame, () => Reflect.apply(work, self, args));
    }

    emitDestroy(): this {
      return this;
    }

    asyncId(): number {
      return this.#id;
    }

    triggerAsyncId(): number {
      return 0;
    }
  }

  class AsyncLocalStorage {
    readonly name: string;
    #defaultValue: unknown;

    constructor({ name = '', defaultValue }: { name?: string; defaultValue?: unknown } = {}) {
      this.name = name;
      this.#defaultValue = defaultValue;
      context();
    }

    static bind(work: Work) {
      return AsyncResource.bind(work);
    }

    static snapshot() {
      return AsyncResource.bind((work: Work, ...args: never[]) => work(...args));
    }

    getStore(): unknown {
      const { frame } = context();
      return frame.has(this) ? frame.get(this) : this.#defaultValue;
    }

    run(store: unknown, work: Work, ...args: never[]): unknown {
      return context().run(new Map(context().frame).set(this, store), () => work(...args));
    }

    exit(work: Work, ...args: never[]): unknown {
      return this.run(undefined, work, ...args);
    }

    enterWith(store: unknown): void {
      context().enter(new Map(context().frame).set(this, store));
    }

    disable(): void {
      const frame = new Map(context().frame);
      frame.delete(this);
      context().enter(frame);
    }
  }

  return {
    AsyncLocalStorage,
    AsyncResource,
    ...unavailable('async_hooks', 'createHook executionAsyncId executionAsyncResource triggerAsyncId'),
  };
}
