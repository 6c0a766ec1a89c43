import type { WireResponse } from '../../protocol/engine.ts';
import type { Problem } from '../../protocol/reports.ts';

/** The answer to a request that the engine could not be asked, or did not answer. */
export const problemResponse = (problem: Problem): WireResponse => ({
  status: 500,
  headers: [['content-type', 'text/plain; charset=utf-8']],
  body: new TextEncoder().encode(`${problem.title ?? 'Error'}: ${problem.message}`),
  problem,
});
