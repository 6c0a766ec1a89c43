import type { AsyncContext } from './async-context.ts';

interface ThreadState {
  /** The built-ins that have been loaded, by name, for `process.getBuiltinModule`, which cannot wait. */
  builtins: Map<string, object>;
  /** Makes promises and timers carry an asynchronous context. An entry provides this, as it patches globals. */
  loadContextTracking?(): Promise<(context: AsyncContext) => void>;
  /** It is there once the project has made an `AsyncLocalStorage`. */
  context?: AsyncContext;
}

/** What belongs to the thread and not to an engine, because it is reached through globals. */
export const threadState: ThreadState = { builtins: new Map() };

/** A request starts with no store, as it does when it comes through a socket. */
export const withoutStores = <Result>(work: () => Result): Result =>
  threadState.context ? threadState.context.runEmpty(work) : work();
