import type { AsyncContext } from './async-context.ts';

interface ThreadState {
  /** The loaded built-ins by name, for `process.getBuiltinModule`, which cannot wait for a download. */
  builtins: Map<string, object>;
  /** Makes promises and timers propagate an asynchronous context. An entry provides this, as it patches globals. */
  loadContextTracking?(): Promise<(context: AsyncContext) => void>;
  /** Set once the project has created an `AsyncLocalStorage`. */
  context?: AsyncContext;
}

/** State that belongs to the thread rather than to an engine, because it is reached through globals. */
export const threadState: ThreadState = { builtins: new Map() };

/** A request starts with no store, as it does when it comes through a socket. */
export const withoutStores = <Result>(work: () => Result): Result =>
  threadState.context ? threadState.context.runEmpty(work) : work();
