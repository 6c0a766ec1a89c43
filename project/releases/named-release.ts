// What a project's own files say about Astro's release. Every embed downloads this module, so it uses no library.
import { LOCK_OF } from '../packages/files.ts';
import { DEPENDENCY_FIELDS } from '../packages/manifest.ts';
import type { Files } from '../../protocol/files.ts';

export const RELEASE_FILES = ['package.json', ...Object.values(LOCK_OF)];

/** pnpm and Bun write the project's own copy first. */
const IN_OTHER_LOCKS: [file: string, version: RegExp][] = [
  [LOCK_OF.pnpm, /^ +astro:\s+specifier: .*\s+version: (\d[^\s(]*)/m],
  [LOCK_OF.yarn, /^"?astro@[^/\n]*:\s+version:? "?(\d[^"\s]*)/m],
  [LOCK_OF.bun, /^ +"astro": \["astro@(\d[^"]*)/m],
];

export const isVersion = (text: string): boolean => /^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(text);

/** Gives `null` for a file that is not valid JSON, as when it is half typed. `read` may meet any shape. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
function textInJson(content: Files[string] | undefined, read: (json: any) => unknown): string | undefined | null {
  try {
    const value = content === undefined ? undefined : read(Object(JSON.parse(String(content).trim())));
    return typeof value === 'string' ? value.trim() : undefined;
  } catch {
    return null;
  }
}

/** The version, range, tag or URL in package.json. It is `null` if that file cannot be read. */
export const declaredRelease = (files: Files): string | undefined | null =>
  textInJson(files['package.json'], (json) => DEPENDENCY_FIELDS.map((field) => json[field]?.astro).find(Boolean));

/** The version in the lock file, which may be out of date. It is `null` if that file cannot be read. */
export function lockedRelease(files: Files): string | undefined | null {
  const inNpmLock = textInJson(
    files['package-lock.json'],
    (json) => (json.packages?.['node_modules/astro'] ?? json.dependencies?.astro)?.version,
  );
  return IN_OTHER_LOCKS.map(([file, version]) => version.exec(String(files[file]))?.[1]).find(Boolean) ?? inNpmLock;
}

/** Remembers what a project's files name, to tell an edit of Astro's release from any other edit of those files. */
export class NamedRelease {
  declared?: string;
  locked?: string;

  /** Returns the values that have changed. A file that cannot be read still names what it named before. */
  update(files: Files): Pick<NamedRelease, 'declared' | 'locked'> {
    const changed: Pick<NamedRelease, 'declared' | 'locked'> = {};
    const now = { declared: declaredRelease(files), locked: lockedRelease(files) };
    for (const key of ['declared', 'locked'] as const) {
      const value = now[key];
      if (value !== null && value !== this[key]) changed[key] = this[key] = value;
    }
    return changed;
  }
}
