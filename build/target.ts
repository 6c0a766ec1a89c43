import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const DIST = path.join(ROOT, 'dist');
export const CACHE = path.join(ROOT, '.cache');

/** A part of the site that is built on its own, and only when its inputs have changed. */
export interface Target {
  name: string;
  /** Files and folders, from the repository's root. The lock file always counts. */
  inputs: string[];
  /** Files and folders, from the repository's root. They are removed before a build. */
  outputs: string[];
  /** Resolves to the paths of the source files that it bundled, from which licences are gathered. */
  build(): Promise<string[]>;
}
