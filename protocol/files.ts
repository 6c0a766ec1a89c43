export type FileContent = string | Uint8Array;

/** Keyed by a path from the project's root, such as `src/pages/index.astro`. */
export type Files = Record<string, FileContent>;

/** New content by project path. `null` deletes the file. */
export type FileChanges = Record<string, FileContent | null>;

/** Describes what is wrong with a project path. Returns undefined if the path is valid. */
export function pathFault(path: string): string | undefined {
  if (path === '') return 'is empty';
  if (path.startsWith('/') || /^[a-z]:/i.test(path)) return 'is absolute';
  if (path.includes('\\')) return 'contains a backslash';
  if (/\p{Cc}/u.test(path)) return 'contains a control character';
  for (const part of path.split('/')) {
    if (part === '') return 'has an empty part';
    if (part === '.' || part === '..' || part === '__proto__') return `contains "${part}"`;
  }
}
