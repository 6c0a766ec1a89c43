import { withTool } from '../reporter.ts';

const LONGEST_RUN_MS = 200;

let pausedAt = 0;

/** Reading thousands of entries is one chain of promises, which would pass for an endless loop if it never paused. */
export async function entryWork<Result>(work: () => Result): Promise<Awaited<Result>> {
  if (performance.now() - pausedAt > LONGEST_RUN_MS) {
    await new Promise((resolve) => setTimeout(resolve));
    pausedAt = performance.now();
  }
  return await withTool(work);
}
