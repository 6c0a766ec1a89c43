// These libraries are so large that bundling them would slow every build of the engine, so they have their own target.
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { PACKAGES } from './astro-internals.ts';

/** Maps each specifier that the engine imports to the library's file that can run in a worker. */
export const LARGE_LIBRARIES: Record<string, string> = {
  sass: 'sass/sass.default.js',
  'less/lib/less/index.js': 'less/lib/less/index.js',
  svgo: 'svgo/dist/svgo.browser.js',
};

export function libraryName(specifier: string): string {
  const [name] = specifier.split('/');
  return `${name}-${JSON.parse(fs.readFileSync(path.join(PACKAGES, name, 'package.json'), 'utf8')).version}`;
}

export const largeLibraries: Plugin = {
  name: 'large-libraries',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${Object.keys(LARGE_LIBRARIES).join('|')})$`) }, (args) => ({
      path: `../libraries/${libraryName(args.path)}.js`,
      external: true,
    }));
  },
};
