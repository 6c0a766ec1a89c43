import fs from 'node:fs';
import path from 'node:path';
import type { Rolldown } from 'vite';
import { ISOLATED_APP_PATH } from '../../protocol/isolation.ts';
import { APP_FILES_PATH, type AppFiles } from '../../protocol/offline.ts';
import { inlinedVersionsForVite } from '../inlined-versions.ts';
import { CACHE, DIST, IS_DEV, ROOT, type Target } from '../target.ts';

const folder = path.join(ROOT, 'web/pages');
const pages = fs.readdirSync(folder).filter((name) => name.endsWith('.html'));

/** The host frame is left out, because it runs on the sandbox origin and the `sandbox` target builds it. */
const sources = fs.readdirSync(path.join(ROOT, 'web')).filter((name) => name !== 'host');

/**
 * Assets up to this size are fetched in advance for offline use. Larger ones, such as Prettier, are kept only after the
 * user has needed them.
 */
const KEPT_AHEAD_BYTES = 150_000;

/** The chunks that making a zip needs. A zip rescues work, so it must work offline whatever its size. */
function zipChunks(chunks: Rolldown.OutputChunk[]): Set<string> {
  const holders = chunks.filter(({ moduleIds }) => moduleIds.some((id) => id.endsWith('/project/archive/export.ts')));
  if (!holders.length) throw new Error('No chunk holds the code that makes a zip.');
  const needed = new Set(holders.map(({ fileName }) => fileName));
  for (const name of needed)
    chunks.find(({ fileName }) => fileName === name)!.imports.forEach((next) => needed.add(next));
  return needed;
}

function listAssets(alwaysKept: Set<string>): void {
  const assets = fs.readdirSync(path.join(DIST, 'assets')).map((name) => `assets/${name}`);
  // Few people turn Vim's keys on, so those are kept only once they have.
  const ahead = assets.filter(
    (asset) =>
      alwaysKept.has(asset) ||
      (!asset.startsWith('assets/vim-') && fs.statSync(path.join(DIST, asset)).size <= KEPT_AHEAD_BYTES),
  );
  fs.writeFileSync(path.join(DIST, APP_FILES_PATH), JSON.stringify({ assets, ahead } satisfies AppFiles));
}

/** Builds each `web/pages/*.html` into the deployment's root, and the files that it loads into `assets/`. */
export default {
  name: 'pages',
  inputs: ['build/targets/pages.ts', 'project', 'protocol', ...sources.map((name) => `web/${name}`)],
  outputs: ['dist/assets', `dist/${APP_FILES_PATH}`, ...[...pages, ISOLATED_APP_PATH].map((name) => `dist/${name}`)],
  async build() {
    const { build } = await import('vite');
    const { output } = (await build({
      configFile: false,
      root: folder,
      base: './',
      publicDir: false,
      cacheDir: path.join(CACHE, 'vite'),
      logLevel: 'warn',
      plugins: [inlinedVersionsForVite],
      worker: { format: 'es' },
      build: {
        outDir: DIST,
        emptyOutDir: false,
        target: 'es2022',
        minify: !IS_DEV,
        sourcemap: IS_DEV,
        // With older browsers as the target, Vite would rewrite `light-dark()` into CSS that does not follow a theme
        // set by a script.
        cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
        reportCompressedSize: false,
        chunkSizeWarningLimit: Infinity,
        modulePreload: { polyfill: false },
        rolldownOptions: {
          input: pages.map((name) => path.join(folder, name)),
          // The tutorial's page imports the player at once, though its element would do so later.
          checks: { ineffectiveDynamicImport: false },
          // Otherwise each icon that two pages share is a request of its own.
          output: { codeSplitting: { groups: [{ name: 'icons', test: /lucide-static/ }] } },
        },
      },
    })) as Rolldown.RolldownOutput;
    fs.copyFileSync(path.join(DIST, 'index.html'), path.join(DIST, ISOLATED_APP_PATH));
    const chunks = output.filter((file) => file.type === 'chunk');
    listAssets(zipChunks(chunks));
    return chunks.flatMap(({ moduleIds }) => moduleIds.filter((id) => path.isAbsolute(id)));
  },
} satisfies Target;
