// The layout of the log of files. Its header has two words: where the records end, and how often they have been
// rewritten. A record has its kind, the lengths of its path and content, the time of the change, the path and the content.

export const [LENGTH, REWRITES] = [0, 1];

/** Sizes in bytes. */
export const HEADER = 8;
export const RECORD = 20;

/** The kinds of record. An ordinary file is 0. */
export const [FOLDER, LINK, GONE] = [1, 2, 3];
