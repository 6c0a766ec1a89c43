// Builds everything that runs on the sandbox origin: the host frame, the engine and the service worker.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { ENGINE_FILES_PATH, type EngineFiles } from '../../protocol/engine.ts';
import { HOST_PATH, ISOLATED_HOST_PATHS } from '../../protocol/host.ts';
import { TIDY_PATH } from '../../protocol/tidying.ts';
import { noTimeLimits } from '../dev/no-time-limits.ts';
import { writeUnmerged } from '../dev/write-unmerged.ts';
import { astroInternals } from '../engine/astro-internals.ts';
import { defaultConfig } from '../engine/default-config.ts';
import { ENGINE_COMPANIONS, ENGINE_STAGES } from '../engine/download-groups.ts';
import { buildExactEngine } from '../engine/exact-engine.ts';
import { grammarFiles } from '../engine/grammars.ts';
import { carriedFiles } from '../engine/carried-files.ts';
import { largeLibraries } from '../engine/large-libraries.ts';
import { lentPackages } from '../engine/lent-packages.ts';
import { writeMerged } from '../engine/merge-chunks.ts';
import { ENGINE_STAND_INS } from '../engine/stand-ins.ts';
import { wasmPackages } from '../engine/wasm-packages.ts';
import { WORKER_PROCESS } from '../engine/worker-process.ts';
import { inlinedVersions } from '../inlined-versions.ts';
import { standIns } from '../stand-ins.ts';
import { CACHE, DIST, IS_DEBUG, IS_DEV, ROOT, type Target } from '../target.ts';

const common = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  minify: !IS_DEV,
  sourcemap: IS_DEV,
  format: 'esm',
  target: 'es2022',
  legalComments: 'none',
  outdir: path.join(DIST, '__orrery/assets'),
  entryNames: '[name]-[hash]',
  chunkNames: '[name]-[hash]',
  assetNames: '[name]-[hash]',
  plugins: [inlinedVersions],
} satisfies BuildOptions;

const writeChunks: typeof writeMerged = IS_DEV ? writeUnmerged : writeMerged;

const HOST_PAGES = [HOST_PATH, ...Object.values(ISOLATED_HOST_PATHS)];

const scriptOf = ({ outputs }: Metafile) => path.basename(Object.keys(outputs).find((file) => file.endsWith('.js'))!);

export default {
  name: 'sandbox',
  variant: IS_DEBUG ? 'debug' : undefined,
  inputs: [
    'compiler-wasm',
    'project',
    'protocol',
    'web/host',
    'web/ui/message-parts.ts',
    'web/ui/message.ts',
    'web/ui/save-file.ts',
    'service-worker',
    'build/dev/no-time-limits.ts',
    'build/dev/write-unmerged.ts',
    'build/engine',
    'build/stand-ins.ts',
    'build/targets/sandbox.ts',
  ],
  outputs: [
    'dist/__orrery/assets',
    ...HOST_PAGES.map((name) => `dist/${name}`),
    `dist/${TIDY_PATH}`,
    `dist/${ENGINE_FILES_PATH}`,
    'dist/service-worker.js',
  ],
  async build() {
    const bundled = new Set<string>();
    const engine = await build({
      ...common,
      entryPoints: { engine: 'compiler-wasm/entries/main.ts' },
      splitting: true,
      write: false,
      loader: { '.wasm': 'file', '.ttf': 'file' },
      define: { 'import.meta.env': '__orreryEnv', ...WORKER_PROCESS },
      plugins: [
        carriedFiles(bundled),
        standIns(ENGINE_STAND_INS),
        largeLibraries,
        lentPackages,
        defaultConfig,
        astroInternals,
        wasmPackages,
        grammarFiles,
        inlinedVersions,
      ],
    });
    const boot = await build({ ...common, entryPoints: ['compiler-wasm/entries/worker/boot.ts'] });
    const [engineFile] = await writeChunks(
      engine.outputFiles,
      engine.metafile,
      ENGINE_STAGES,
      common.outdir,
      ENGINE_COMPANIONS,
    );
    const compiler = path.basename(engine.outputFiles.find((file) => file.path.includes('astro.wasm32-wasi'))!.path);
    const exact = await buildExactEngine(common, writeChunks, bundled);
    const files: EngineFiles = {
      engine: engineFile,
      exact: exact.entry,
      compiler,
      boot: scriptOf(boot.metafile),
    };
    fs.writeFileSync(path.join(DIST, ENGINE_FILES_PATH), JSON.stringify(files));
    const host = await build({
      ...common,
      entryPoints: { host: 'web/host/main.ts' },
      splitting: true,
      write: false,
      define: { ENGINE_FILES: JSON.stringify(files) },
      plugins: [
        inlinedVersions,
        standIns([{ specifier: /^tldts$/, use: { file: 'web/host/registrable-domain.ts' } }]),
        ...(IS_DEBUG ? [noTimeLimits] : []),
      ],
    });
    const [main, connect] = await writeChunks(
      host.outputFiles,
      host.metafile,
      [['web/host/main.ts'], ['web/host/connect.ts']],
      common.outdir,
    );
    const page = fs.readFileSync(path.join(ROOT, 'web/host/host.html'), 'utf8');
    for (const name of HOST_PAGES)
      fs.writeFileSync(
        path.join(DIST, name),
        page.replace('main.ts', `assets/${main}`).replace('connect.ts', `assets/${connect}`),
      );
    const tidy = await build({ ...common, entryPoints: ['web/host/tidy.ts'] });
    const tidyPage = fs.readFileSync(path.join(ROOT, 'web/host/tidy.html'), 'utf8');
    fs.writeFileSync(path.join(DIST, TIDY_PATH), tidyPage.replace('tidy.ts', `assets/${scriptOf(tidy.metafile)}`));
    await build({
      ...common,
      entryPoints: { 'service-worker': 'service-worker/sandbox.ts' },
      format: 'iife',
      outdir: DIST,
      entryNames: '[name]',
    });

    // This file can be given to a bundle analyser, to find out why a chunk is larger than it should be.
    fs.mkdirSync(CACHE, { recursive: true });
    fs.writeFileSync(path.join(CACHE, 'engine-metafile.json'), JSON.stringify(engine.metafile));
    const inputs = [engine.metafile, host.metafile, ...exact.metafiles]
      .flatMap(({ inputs }) => Object.keys(inputs))
      .filter((input) => !/^[\w-]+:/.test(input));
    return [...bundled, ...inputs.map((input) => path.resolve(ROOT, input))];
  },
} satisfies Target;
