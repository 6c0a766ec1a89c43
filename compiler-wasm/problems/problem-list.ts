import type { Problem } from '../../protocol/reports.ts';

const MOST_PER_OWNER = 100;

const identity = ({ message, location }: Pick<Problem, 'message' | 'location'>) =>
  `${location?.file}:${location?.line}:${message}`;

/** Current problems, grouped by whoever reported them and will withdraw them. */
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
    if (!known.some((other) => identity(other) === identity(problem))) this.set(owner, [...known, problem]);
  }

  /** Withdraws the problems of every owner whose name starts with `prefix`. */
  clear(prefix: string): void {
    for (const owner of this.#byOwner.keys()) if (owner.startsWith(prefix)) this.set(owner, []);
  }

  /** Errors first, each problem once. */
  all(): Problem[] {
    const unique = new Map([...this.#byOwner.values()].flat().map((problem) => [identity(problem), problem]));
    // Astro logs some errors before it throws them, without their place.
    for (const { message, location } of unique.values()) if (location) unique.delete(identity({ message }));
    return [...unique.values()].sort((a, b) => a.severity.localeCompare(b.severity));
  }
}
