import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';

export const PACKAGES = fs.realpathSync(path.join(ROOT, 'node_modules'));

/** This file defines a custom element as it loads. */
const RUNS_IN_PAGE = /astro-island\.js$/;

/**
 * Lets the seam import `astro/dist/…`, which the package's `exports` hide. An import that ends in `?folder` gives all
 * the modules of a folder.
 */
export const astroInternals: Plugin = {
  name: 'astro-internals',
  setup(build) {
    build.onResolve({ filter: /^astro\/dist\/[^?]+$/ }, ({ path: specifier }) => ({
      path: path.join(PACKAGES, specifier),
    }));
    build.onResolve({ filter: /^astro\/dist\/.+\?folder$/ }, ({ path: specifier }) => ({
      path: specifier.split('?')[0],
      namespace: 'folder',
    }));
    build.onLoad({ filter: /./, namespace: 'folder' }, ({ path: folder }) => {
      const resolveDir = path.join(PACKAGES, folder);
      const files = fs
        .readdirSync(resolveDir, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.js') && !RUNS_IN_PAGE.test(file))
        .map((file) => file.replaceAll('\\', '/'))
        .sort();
      const imports = files.map((file, index) => `import * as m${index} from './${file}';`);
      return {
        contents: `${imports.join('')} export default { ${files.map((file, index) => `'${file}': m${index}`)} };`,
        resolveDir,
      };
    });
  },
};
