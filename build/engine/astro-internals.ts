import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';

export const PACKAGES = fs.realpathSync(path.join(ROOT, 'node_modules'));

/** Lets the seam import `astro/dist/…`, which the package's `exports` hide. */
export const astroInternals: Plugin = {
  name: 'astro-internals',
  setup(build) {
    build.onResolve({ filter: /^astro\/dist\/[^?]+$/ }, ({ path: specifier }) => ({
      path: path.join(PACKAGES, specifier),
    }));
  },
};
