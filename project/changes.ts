import type { FileChanges, FileContent, Files } from '../protocol/files.ts';

/** Returns a file's content, or `null`. A plain look-up would not do, because a file may be called `constructor`. */
export const contentAt = (files: Files, path: string): FileContent | null =>
  Object.hasOwn(files, path) ? files[path] : null;

export function sameContent(a: FileContent | null, b: FileContent | null): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a === 'string' || typeof b === 'string') return false;
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

export function withChanges(files: Files, changes: FileChanges): Files {
  const next = { ...files };
  for (const [path, content] of Object.entries(changes)) {
    if (content === null) delete next[path];
    else next[path] = content;
  }
  return next;
}

export function changesBetween(before: Files, after: Files): FileChanges {
  const changes: FileChanges = {};
  for (const path of Object.keys({ ...before, ...after })) {
    if (!sameContent(contentAt(before, path), contentAt(after, path))) changes[path] = contentAt(after, path);
  }
  return changes;
}

/** Converts the content of each change, and leaves the deletions. */
export const mapChanges = <From, To>(
  changes: Record<string, From | null>,
  convert: (content: From, path: string) => To,
) =>
  Object.fromEntries(
    Object.entries(changes).map(([path, content]) => [path, content === null ? null : convert(content, path)]),
  );
