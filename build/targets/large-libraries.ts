import path from 'node:path';
import { build } from 'esbuild';
import { LARGE_LIBRARIES, libraryName } from '../engine/large-libraries.ts';
import { PACKAGES } from '../engine/astro-internals.ts';
import { WORKER_PROCESS } from '../engine/worker-process.ts';
import { DIST, ROOT, type Target } from '../target.ts';

export default {
  name: 'large-libraries',
  inputs: ['build/engine/large-libraries.ts', 'build/engine/worker-process.ts', 'build/targets/large-libraries.ts'],
  outputs: ['dist/__orrery/libraries'],
  async build() {
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: Object.entries(LARGE_LIBRARIES).map(([specifier, file]) => ({
        in: path.join(PACKAGES, file),
        out: libraryName(specifier),
      })),
      outdir: path.join(DIST, '__orrery/libraries'),
      bundle: true,
      metafile: true,
      minify: true,
      // Sass tells its classes apart by their names, so minifying must not change those.
      keepNames: true,
      define: WORKER_PROCESS,
      format: 'esm',
      target: 'es2022',
      legalComments: 'none',
      logLevel: 'error',
    });
    return Object.keys(metafile.inputs).map((input) => path.resolve(ROOT, input));
  },
} satisfies Target;
