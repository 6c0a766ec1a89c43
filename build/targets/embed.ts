import path from 'node:path';
import { build } from 'esbuild';
import { DIST, ROOT, type Target } from '../target.ts';

export default {
  name: 'embed',
  inputs: ['web/orrery.ts', 'web/sandbox', 'protocol', 'build/targets/embed.ts'],
  outputs: ['dist/orrery.js'],
  async build() {
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: ['web/orrery.ts'],
      bundle: true,
      minify: true,
      metafile: true,
      format: 'esm',
      outdir: DIST,
    });
    return Object.keys(metafile.inputs).map((input) => path.resolve(ROOT, input));
  },
} satisfies Target;
