import { ROOT } from '../core/files/paths.ts';

export const PROJECT_MANIFEST = `${ROOT}/package.json`;
export const LOCK_FILE = `${ROOT}/package-lock.json`;
export const PNPM_LOCK = `${ROOT}/pnpm-lock.yaml`;
export const PNPM_WORKSPACE = `${ROOT}/pnpm-workspace.yaml`;

/** Whether a file came from a package's tarball. The packages that the engine provides lie outside the project. */
export const isInstalled = (path: string): boolean => path.startsWith(`${ROOT}/node_modules/`);

/** The folder of the installed package that holds a file, or else the project's. */
export const ownerOf = (path: string): string =>
  new RegExp(`^${ROOT}(/node_modules/(@[^/]+/)?[^/]+(?=/))+`).exec(path)?.[0] ?? ROOT;

/** Where Node looks for a package that `owner` imports, nearest first. */
export function searchPath(owner: string, name: string): string[] {
  const folder = `${owner}/node_modules/${name}`;
  const outer = owner.lastIndexOf('/node_modules/');
  return outer < 0 ? [folder] : [folder, ...searchPath(owner.slice(0, outer), name)];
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

/** The folder that a `file:` dependency names. */
export const localPath = (range: string): string | undefined => /^(?:file:|link:|(?=\.\/))(.+)/.exec(range)?.[1];
