// Libraries so large that bundling them with the engine would slow each of its builds. They have a target of their own.
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { PACKAGES } from './astro-internals.ts';

/** The file that runs in a worker, by the specifier that the engine imports. */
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
