import fs from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'esbuild';
import { inlinedVersions } from '../inlined-versions.ts';
import { DIST, IS_DEV, ROOT, type Target } from '../target.ts';

interface WorkerSource {
  /** The name of the worker's folder, both in `web/editor/` and in `dist/editor/`. */
  name: string;
  /**
   * Lists the WebAssembly files to copy beside the worker. Each key is the name of a copy, and its value is the source.
   */
  wasm(): Record<string, string>;
  plugins?: Plugin[];
}

/**
 * Makes a target for one of the editor's workers. They are large, so they are kept out of the `pages` target, which is
 * rebuilt far more often.
 */
export const workerTarget = ({ name, wasm, plugins = [] }: WorkerSource): Target => ({
  name: `editor-${name}`,
  inputs: [
    `build/targets/editor-${name}.ts`,
    'build/editor/worker-target.ts',
    `web/editor/${name}`,
    'web/editor/workers/napi-wasm.ts',
    'project/packages/files.ts',
    'protocol',
  ],
  outputs: [`dist/editor/${name}`],
  async build() {
    const outdir = path.join(DIST, 'editor', name);
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: [`web/editor/${name}/worker.ts`],
      outdir,
      plugins: [inlinedVersions, ...plugins],
      bundle: true,
      splitting: true,
      minify: !IS_DEV,
      sourcemap: IS_DEV,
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
