import { pathFault } from '../protocol/files.ts';

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The empty string is the project's root. */
export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

export const joinPath = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

/** Whether `path` is `entry` itself or lies inside it. */
export const isWithin = (path: string, entry: string): boolean => path === entry || path.startsWith(`${entry}/`);

/** Where `path` ends up when the file or folder `from` becomes `to`. */
export const movedPath = (path: string, from: string, to: string): string =>
  isWithin(path, from) ? to + path.slice(from.length) : path;

/** Says why nothing can be put at `path`, whether it is new or moved there from `from`. */
export function placementFault(paths: string[], path: string, from?: string): string | undefined {
  const fault = pathFault(path);
  if (fault) return `The path ${fault}.`;
  if (from !== undefined && path !== from && isWithin(path, from) && !paths.includes(from)) {
    return 'A folder cannot move into itself.';
  }
  for (const other of paths) {
    if (from !== undefined && isWithin(other, from)) continue;
    if (isWithin(other, path)) return `${path} already exists.`;
    if (isWithin(path, other)) return `${other} is a file, not a folder.`;
  }
}

/** The file to show when a project names none. */
export function firstFile(paths: string[]): string | undefined {
  const preferred = [/^src\/pages\/index\./, /^src\/pages\//, /\.astro$/, /^src\//, /^/];
  return preferred.map((pattern) => paths.find((path) => pattern.test(path))).find(Boolean);
}
