// Astro's own validation turns an empty config into its defaults here, once, so that a project with no config needs
// neither Zod nor the time that it takes. This plugin writes the result as `orrery:default-config`.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Validation from 'astro/dist/core/config/validate.js';
import { uneval } from 'devalue';
import type { Plugin } from 'esbuild';
import { ROOT as PROJECT } from '../../compiler-wasm/core/files/paths.ts';
import { ROOT } from '../target.ts';
import { PACKAGES } from './astro-internals.ts';

/** Fails if a default is a function, other than those of the Markdown processor. */
async function moduleText(): Promise<string> {
  const file = pathToFileURL(path.join(PACKAGES, 'astro/dist/core/config/validate.js'));
  const { validateConfig }: typeof Validation = await import(file.href);
  const config = await validateConfig({}, PROJECT, 'dev');
  const { processor } = config.markdown;
  if (processor.name !== 'satteri') throw new Error(`Astro's default Markdown processor is now ${processor.name}.`);
  const code = uneval(config, (value) => {
    if (value === processor) return 'satteri()';
    // On Windows the URLs start with a drive.
    if (value instanceof URL)
      return `new URL(${JSON.stringify(PROJECT + value.href.slice(config.root.href.length - 1))}, 'file://')`;
  });
  return `import { satteri } from './compiler-wasm/entries/stand-ins/markdown-satteri.ts'; export default () => (${code});`;
}

export const defaultConfig: Plugin = {
  name: 'default-config',
  setup(build) {
    build.onResolve({ filter: /^orrery:default-config$/ }, () => ({ path: 'config', namespace: 'default' }));
    build.onLoad({ filter: /./, namespace: 'default' }, async () => ({
      contents: await moduleText(),
      resolveDir: ROOT,
    }));
  },
};
