// Where a deployment keeps its stored pages. The paths are relative to its root. A file holds `null` where the page
// could not be stored, so that asking for it is never an error.

export const STORED_FOLDER = 'stored';

export const storedExample = (name: string): string => `${STORED_FOLDER}/examples/${name}.json`;

export const storedLesson = (tutorial: string, id: string): string =>
  `${STORED_FOLDER}/tutorials/${tutorial}/${id}.json`;

/** Resolves the `stored` key of the JSON at `base`. Gives nothing if it is not an address. */
export const storedAddress = (stored: unknown, base: string): string | undefined =>
  typeof stored === 'string' && URL.canParse(stored, base) ? new URL(stored, base).href : undefined;
