/** A pattern is a file's path, a folder's path, or `*` for every file. */
export const matchesAny = (patterns: string[], path: string): boolean =>
  patterns.some((pattern) => pattern === '*' || pattern === path || path.startsWith(pattern.replace(/\/?$/, '/')));
