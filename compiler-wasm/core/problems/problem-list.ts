import { problemKey, uniqueProblems } from '../../../protocol/problems.ts';
import type { Problem } from '../../../protocol/reports.ts';

const MOST_PER_OWNER = 100;

/** The current problems, grouped by owner: the code that reported them and will withdraw them. */
export class ProblemList {
  #byOwner = new Map<string, Problem[]>();
  #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Replaces an owner's problems. */
  set(owner: string, problems: Problem[], most = MOST_PER_OWNER): void {
    if (problems.length) this.#byOwner.set(owner, problems.slice(0, most));
    else if (!this.#byOwner.delete(owner)) return;
    this.#onChange();
  }

  add(owner: string, problem: Problem): void {
    const known = this.#byOwner.get(owner) ?? [];
    if (!known.some((other) => problemKey(other) === problemKey(problem))) this.set(owner, [...known, problem]);
  }

  /** Withdraws the problems of every owner whose name starts with `prefix`. */
  clear(prefix: string): void {
    for (const owner of this.#byOwner.keys()) if (owner.startsWith(prefix)) this.set(owner, []);
  }

  all(): Problem[] {
    return uniqueProblems([...this.#byOwner.values()].flat());
  }
}
