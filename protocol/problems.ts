import type { EngineName, Problem } from './reports.ts';

/** The label of the button for a problem's `engine`. */
export const switchLabel = (engine: EngineName): string => (engine === 'exact' ? 'Run exactly' : 'Use the fast engine');

export const EXACT_SIZE = '25 MB';

export const ABOUT_ENGINE: Record<EngineName, string> = {
  fast: 'Orrery does the work of Vite itself, and starts in about a second',
  exact: `Runs the real Astro and Vite. Downloads about ${EXACT_SIZE} from the registry, the first time`,
};

/** Two problems with the same key count as one. */
export const problemKey = ({ message, location }: Pick<Problem, 'message' | 'location'>): string =>
  `${location?.file}:${location?.line}:${message}`;

/** Removes duplicate problems, and sorts errors first. */
export function uniqueProblems(problems: Problem[]): Problem[] {
  const unique = new Map<string, Problem>();
  for (const problem of problems) {
    // An error may be reported again after it has been explained, which must not take its fix away.
    const known = unique.get(problemKey(problem));
    if (problem.fix || !known?.fix) unique.set(problemKey(problem), problem);
  }
  // Astro logs some errors without their place before it throws them with it.
  for (const { message, location } of unique.values()) if (location) unique.delete(problemKey({ message }));
  return [...unique.values()].sort((a, b) => a.severity.localeCompare(b.severity));
}
