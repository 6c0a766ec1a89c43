import fs from 'node:fs';
import path from 'node:path';
import type { Rolldown } from 'vite';
import { APP_FILES_PATH, type AppFiles } from '../../protocol/offline.ts';
import { CACHE, DIST, ROOT, type Target } from '../target.ts';

const folder = path.join(ROOT, 'web/pages');
const pages = fs.readdirSync(folder).filter((name) => name.endsWith('.html'));

/** The host frame belongs to the sandbox's origin, and has a target of its own. */
const sources = fs.readdirSync(path.join(ROOT, 'web')).filter((name) => name !== 'host');

/** Larger assets, such as Prettier, are kept for offline use only once they have been needed. */
const KEPT_AHEAD_BYTES = 150_000;

function listAssets(): void {
  const assets = fs.readdirSync(path.join(DIST, 'assets')).map((name) => `assets/${name}`);
  const ahead = assets.filter((asset) => fs.statSync(path.join(DIST, asset)).size <= KEPT_AHEAD_BYTES);
  fs.writeFileSync(path.join(DIST, APP_FILES_PATH), JSON.stringify({ assets, ahead } satisfies AppFiles));
}

/** Each `web/pages/*.html` lands at the site's root, with what it loads in `assets/`. */
export default {
  name: 'pages',
  inputs: ['build/targets/pages.ts', 'protocol', ...sources.map((name) => `web/${name}`)],
  outputs: ['dist/assets', `dist/${APP_FILES_PATH}`, ...pages.map((name) => `dist/${name}`)],
  async build() {
    const { build } = await import('vite');
    const { output } = (await build({
      configFile: false,
      root: folder,
      base: './',
      publicDir: false,
      cacheDir: path.join(CACHE, 'vite'),
      logLevel: 'warn',
      worker: { format: 'es' },
      build: {
        outDir: DIST,
        emptyOutDir: false,
        target: 'es2022',
        // For older browsers `light-dark()` would be rewritten, and no longer follow a theme that a script sets.
        cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
        reportCompressedSize: false,
        chunkSizeWarningLimit: Infinity,
        modulePreload: { polyfill: false },
        rolldownOptions: { input: pages.map((name) => path.join(folder, name)) },
      },
    })) as Rolldown.RolldownOutput;
    listAssets();
    return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds.filter((id) => path.isAbsolute(id)) : []));
  },
} satisfies Target;
