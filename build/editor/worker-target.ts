import fs from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'esbuild';
import { DIST, ROOT, type Target } from '../target.ts';

interface WorkerSource {
  /** Its folder in `web/editor/`, and in `dist/editor/`. */
  name: string;
  /** WebAssembly files to put beside it, by their new names. */
  wasm(): Record<string, string>;
  alias?: Record<string, string>;
  plugins?: Plugin[];
}

/** The editor's tools are large, so they stay out of the pages' build, which runs far more often. */
export const workerTarget = ({ name, wasm, alias, plugins }: WorkerSource): Target => ({
  name: `editor-${name}`,
  inputs: [
    `build/targets/editor-${name}.ts`,
    'build/editor/worker-target.ts',
    `web/editor/${name}`,
    'web/editor/workers/napi-wasm.ts',
  ],
  outputs: [`dist/editor/${name}`],
  async build() {
    const outdir = path.join(DIST, 'editor', name);
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: [`web/editor/${name}/worker.ts`],
      outdir,
      alias,
      plugins,
      bundle: true,
      splitting: true,
      minify: true,
      metafile: true,
      format: 'esm',
      target: 'es2022',
      logLevel: 'error',
    });
    const binaries = Object.entries(wasm());
    for (const [target, source] of binaries) fs.copyFileSync(source, path.join(outdir, target));
    const sources = [...Object.keys(metafile.inputs), ...binaries.map(([, source]) => source)];
    return sources.map((file) => path.resolve(ROOT, file)).filter((file) => fs.existsSync(file));
  },
});
