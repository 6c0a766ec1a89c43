import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const CACHE = path.join(ROOT, '.cache');

/** Whether the engine is going to be stopped at breakpoints. This implies a development build. */
export const IS_DEBUG = process.env.ORRERY_DEBUG === '1';

/** Whether this is a development build, which has source maps and is not minified. `npm run dev` sets the variable. */
export const IS_DEV = IS_DEBUG || process.env.ORRERY_DEV === '1';

/** A development build has its own `dist/` and its own stamps in this folder, so the two kinds of build never mix. */
export const DEV_ROOT = path.join(CACHE, 'dev');

/** The folder that the outputs of targets are relative to. */
export const OUTPUT_ROOT = IS_DEV ? DEV_ROOT : ROOT;
export const DIST = path.join(OUTPUT_ROOT, 'dist');

/** For each target, a stamp in this folder records the inputs that it was last built from. */
export const STAMPS = path.join(IS_DEV ? DEV_ROOT : CACHE, 'stamps');

/** A part of the deployment or of the package. It is built on its own, and only when its inputs have changed. */
export interface Target {
  name: string;
  /**
   * The files and folders that it is built from, relative to the repository's root. package-lock.json is always an
   * input too.
   */
  inputs: string[];
  /** Describes any setting that changes its output. When this changes, it is built again. */
  variant?: string;
  /** The files and folders that it writes, relative to `OUTPUT_ROOT`. They are removed before each build. */
  outputs: string[];
  /**
   * Builds it, and resolves to the paths of the source files that it bundled. Those decide which licences are listed.
   */
  build(): Promise<string[]>;
}
