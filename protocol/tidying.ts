// The page that tidies a sandbox origin which is not in use. The owner's page loads it in a hidden frame.

/** Relative to the deployment's root. Its query has the `job` and the owner's `parent` origin. */
export const TIDY_PATH = '__orrery/tidy.html';

/**
 * `measure` changes nothing. `trim` removes Orrery's caches and service workers, and leaves what project code has
 * stored. `empty` removes that too.
 */
export type TidyJob = 'measure' | 'trim' | 'empty';

/** What Orrery's caches hold after the job, or why it was not done. */
export type TidyAnswer = { bytes: number } | { fault: string };

/** An id for a project or a sandbox. */
export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, '0')).join('');

export const isRandomId = (id: string): boolean => /^[\da-f]{24}$/.test(id);
