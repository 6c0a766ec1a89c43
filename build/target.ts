import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const DIST = path.join(ROOT, 'dist');
export const CACHE = path.join(ROOT, '.cache');

/** A part of the deployment or of the package. It is built on its own, and only when its inputs have changed. */
export interface Target {
  name: string;
  /**
   * The files and folders that it is built from, relative to the repository's root. package-lock.json is always an
   * input too.
   */
  inputs: string[];
  /** The files and folders that it writes, relative to the repository's root. They are removed before each build. */
  outputs: string[];
  /**
   * Builds it, and resolves to the paths of the source files that it bundled. Those decide which licences are listed.
   */
  build(): Promise<string[]>;
}
