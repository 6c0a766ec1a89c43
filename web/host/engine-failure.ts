import type { Problem } from '../../protocol/reports.ts';

/** A call that the engine never answered. */
export class EngineFailure extends Error {
  problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export const problemOf = (error: unknown): Problem =>
  error instanceof EngineFailure ? error.problem : { severity: 'error', message: String(error) };
