import type { Reporter } from '../../core/reporter.ts';

const LONGEST_RUN_MS = 200;

/**
 * Reading thousands of entries is one chain of promises, which would be mistaken for an endless loop without pauses.
 */
export function pacedEntryWork(reporter: Reporter) {
  let pausedAt = 0;
  return async <Result>(work: () => Result): Promise<Awaited<Result>> => {
    if (performance.now() - pausedAt > LONGEST_RUN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    return await reporter.withTool(work);
  };
}
