// Bundles the exact engine. It has a build of its own, so that it cannot add to what the fast engine downloads.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { COPIES, WORKER_GLOBALS } from '../../compiler-wasm/exact/worker-globals.ts';
import { inlinedVersions } from '../inlined-versions.ts';
import { standIns } from '../stand-ins.ts';
import { ROOT } from '../target.ts';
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

/** Writes Rollup's WebAssembly build as the file that `exact/install/rollup.ts` reads, and returns its name. */
function writeRollup(outdir: string, bundled: Set<string>): string {
  const folder = path.join(ROOT, 'node_modules/@rollup/wasm-node');
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(js|json|wasm)$/.test(name))
    .sort();
  const read = (name: string) => fs.readFileSync(path.join(folder, name), name.endsWith('.wasm') ? 'base64' : 'utf8');
  const text = JSON.stringify(Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), read(name)])));
  const file = `exact-rollup-${hash('sha1', text).slice(0, 8).toUpperCase()}.json`;
  fs.writeFileSync(path.join(outdir, file), text);
  bundled.add(path.join(folder, 'dist/rollup.js'));
  return file;
}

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
    define: {
      ...WORKER_PROCESS,
      ...COPIED_GLOBALS,
      ROLLUP_FILE: JSON.stringify(writeRollup(common.outdir, bundled)),
      THREAD_FILE: JSON.stringify(threadFile),
    },
    plugins: [carriedFiles(bundled), standIns(EXACT_STAND_INS), inlinedVersions],
  });
  const known = Object.keys(engine.metafile.inputs).find((file) =>
    /^compiler-wasm\/(astro|features)\/|\/astro\/dist\//.test(file),
  );
  if (known) throw new Error(`The exact engine must know only Node, but its bundle has ${known}.`);
  const [entry] = await write(engine.outputFiles, engine.metafile, stagesOf(engine.metafile), common.outdir);
  return { entry, metafiles: [engine.metafile, thread.metafile] };
}
