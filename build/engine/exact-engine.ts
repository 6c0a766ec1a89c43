// Bundles the exact engine. It has a build of its own, so that it cannot add to what the fast engine downloads.
import path from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { COPIES, WORKER_GLOBALS } from '../../compiler-wasm/entries/exact/worker-globals.ts';
import { inlinedVersions } from '../inlined-versions.ts';
import { standIns } from '../stand-ins.ts';
import { carriedFiles } from './carried-files.ts';
import type { writeMerged } from './merge-chunks.ts';
import { EXACT_STAND_INS } from './stand-ins.ts';
import { WORKER_PROCESS } from './worker-process.ts';

/** Every one of Node's built-ins is needed at the start, so they come in one file with the engine. */
const stagesOf = ({ outputs }: Metafile) => [
  ['entries/exact/main.ts'],
  [
    'entries/exact/serve.ts',
    ...Object.values(outputs).flatMap(({ entryPoint = '' }) =>
      /\/node\/modules\/|\/(assert|punycode|string_decoder)\/|track-context/.test(entryPoint) ? entryPoint : [],
    ),
  ],
];

const COPIED_GLOBALS = Object.fromEntries(
  WORKER_GLOBALS.flatMap((name) =>
    [name, `self.${name}`, `globalThis.${name}`].map((use) => [use, `${COPIES}.${name}`]),
  ),
);

/** The names of all its files start with `exact-`, but for those that the fast engine has too. */
export async function buildExactEngine(
  common: BuildOptions & { outdir: string },
  write: typeof writeMerged,
  bundled: Set<string>,
) {
  const thread = await build({
    ...common,
    metafile: true,
    entryPoints: { 'exact-thread': 'compiler-wasm/entries/exact/thread.ts' },
  });
  const threadFile = path.basename(Object.keys(thread.metafile.outputs).find((file) => file.endsWith('.js'))!);
  const engine = await build({
    ...common,
    metafile: true,
    entryPoints: { exact: 'compiler-wasm/entries/exact/main.ts' },
    chunkNames: 'exact-[name]-[hash]',
    splitting: true,
    conditions: ['worker', 'module'],
    write: false,
    loader: { '.wasm': 'file', '.ttf': 'file' },
    define: { ...WORKER_PROCESS, ...COPIED_GLOBALS, self: 'globalThis', THREAD_FILE: JSON.stringify(threadFile) },
    plugins: [carriedFiles(bundled), standIns(EXACT_STAND_INS), inlinedVersions],
  });
  const known = Object.keys(engine.metafile.inputs).find((file) =>
    /^compiler-wasm\/(astro|features)\/|\/astro\/dist\//.test(file),
  );
  if (known) throw new Error(`The exact engine must know only Node, but its bundle has ${known}.`);
  const [entry] = await write(engine.outputFiles, engine.metafile, stagesOf(engine.metafile), common.outdir);
  return { entry, metafiles: [engine.metafile, thread.metafile] };
}
