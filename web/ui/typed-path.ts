// What the text in a path field means.
import { baseName, isWithin, joinPath, folderOf } from '../../project/paths.ts';

/** These folders begin a full path even in a project that does not have them yet. */
const USUAL_FOLDERS = ['src', 'public'];
/** Files that work only in the project's root, and that nobody means as a page. */
const ROOT_FILE = /^(astro\.config\.|(package|tsconfig)\.json$|\.env)/;

/**
 * Returns `typed` if it is a path from the project's root, although it was typed after `folder`, which ends with a
 * slash. A folder of the same name inside `folder` wins over one in the root.
 */
export function fullPathIn(typed: string, folder: string, paths: string[]): string | undefined {
  if (typed.startsWith('/')) return typed;
  if (ROOT_FILE.test(typed) && folder.startsWith('src/pages/')) return typed;
  const first = /^(?:\.\/)?([^/]+)\//.exec(typed)?.[1];
  const hasFolder = (name: string) => paths.some((path) => path.startsWith(`${name}/`));
  if (!first || hasFolder(folder + first)) return;
  if (USUAL_FOLDERS.includes(first) || hasFolder(first)) return typed;
}

/** From the last dot of the name on. A name that only starts with a dot has no extension. */
const extensionOf = (path: string) => /(?<=.)\.[^.]+$/.exec(baseName(path))?.[0] ?? '';

/**
 * Resolves `.`, `..` and a leading slash. The field keeps the extension of `initial` while a new name is typed, so a
 * name that brings the same extension would have it twice.
 */
export function finishedPath(text: string, initial: string): string {
  const parts: string[] = [];
  for (const part of text.trim().replace(/^\//, '').split('/')) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  const path = parts.join('/');
  const extension = extensionOf(initial);
  return extension && path !== initial && path.endsWith(extension + extension)
    ? path.slice(0, -extension.length)
    : path;
}

/** A free path beside a file or a folder. All of a name's extensions stay at its end, as `feed.xml.ts` needs. */
export function copyName(paths: string[], entry: string): string {
  const [, stem, extensions] = /^(\.?(?:\[.*?\]|[^.])*)(.*)$/s.exec(baseName(entry))!;
  for (let number = 1; ; number++) {
    const copy = joinPath(folderOf(entry), `${stem}-copy${number > 1 ? `-${number}` : ''}${extensions}`);
    if (!paths.some((path) => isWithin(path, copy))) return copy;
  }
}
