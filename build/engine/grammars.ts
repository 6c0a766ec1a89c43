// Syntax highlighters have hundreds of grammars. They stay out of the engine's bundle and are served as they are.
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';

/** The folder's name includes the version, so that browsers can cache its files indefinitely. */
export function grammarFolder(name: string): string {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'node_modules', name, 'package.json'), 'utf8'));
  return `grammars/${path.basename(name)}-${version}`;
}

export const grammarFiles: Plugin = {
  name: 'grammar-files',
  setup(build) {
    (build.initialOptions.define ??= {}).PRISM_GRAMMARS = JSON.stringify(`../${grammarFolder('prismjs')}`);
    for (const name of ['@shikijs/langs', '@shikijs/themes']) {
      const folder = grammarFolder(name);
      build.onResolve({ filter: new RegExp(`^${name}/`) }, ({ path: specifier }) => ({
        path: `../${folder}/${path.posix.basename(specifier)}.js`,
        external: true,
      }));
    }
  },
};
