import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { workerTarget } from '../editor/worker-target.ts';
import { ROOT } from '../target.ts';

const converter = fs.realpathSync(path.join(ROOT, 'node_modules/@astrojs/astro2tsx'));

/**
 * The converter from `.astro` to TSX needs the older version of the napi runtime that it depends on. Without this
 * plugin it would get the version that Astro's compiler uses.
 */
const converterRuntime: Plugin = {
  name: 'converter-runtime',
  setup(build) {
    build.onResolve({ filter: /^@(napi-rs|emnapi)\// }, ({ path: specifier, importer, kind }) =>
      importer.endsWith('napi-wasm.ts') ? build.resolve(specifier, { kind, resolveDir: converter }) : undefined,
    );
  },
};

export default workerTarget({
  name: 'typescript',
  wasm: () => ({ 'astro2tsx.wasm': path.join(converter, 'astro2tsx.wasm32-wasi.wasm') }),
  plugins: [converterRuntime],
});
