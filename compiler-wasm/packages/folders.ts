import { ROOT, isPackagePath } from '../core/files/paths.ts';

export const PROJECT_MANIFEST = `${ROOT}/package.json`;
export const LOCK_FILE = `${ROOT}/package-lock.json`;

/** Whether a file came from a package's tarball. The packages that the engine provides lie outside the project. */
export const isInstalled = (path: string): boolean => path.startsWith(`${ROOT}/`) && isPackagePath(path);

/** A pattern for the start of such a path. A workspace may have a `node_modules` of its own. */
export const INSTALLED = `^${ROOT}(?:/[^?]*?)??/node_modules/`;

const OWNER = new RegExp(`${INSTALLED}(@[^/]+/)?[^/]+(?=/)(/node_modules/(@[^/]+/)?[^/]+(?=/))*`);

/** The folder of the installed package that holds a file, or else the project's. */
export const ownerOf = (path: string): string => OWNER.exec(path)?.[0] ?? ROOT;

/** Where Node looks for a package that `owner` imports, nearest first. */
export function searchPath(owner: string, name: string): string[] {
  const folder = `${owner}/node_modules/${name}`;
  const outer = owner.lastIndexOf(isPackagePath(owner) ? '/node_modules/' : '/');
  return outer <= 0 ? [folder] : [folder, ...searchPath(owner.slice(0, outer), name)];
}

/**
 * Splits a specifier into a name and a `subpath`, which is `.` or starts with `./`. Returns undefined if the specifier
 * cannot name a package.
 */
export function splitSpecifier(specifier: string): { name: string; subpath: string } | undefined {
  const [, name, rest] = /^((?:@[\w-][\w.-]*\/)?[a-z\d][\w.-]*)(\/.*)?$/i.exec(specifier) ?? [];
  return name ? { name, subpath: `.${rest?.replace(/^\/$/, '') ?? ''}` } : undefined;
}

export const isFileSpecifier = (specifier: string): boolean => /^(\.\.?(\/|$)|\/)/.test(specifier);
