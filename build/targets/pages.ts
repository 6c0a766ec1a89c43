import fs from 'node:fs';
import path from 'node:path';
import type { Rolldown } from 'vite';
import { CACHE, DIST, ROOT, type Target } from '../target.ts';

const folder = path.join(ROOT, 'web/pages');
const pages = fs.readdirSync(folder).filter((name) => name.endsWith('.html'));

/** The host frame belongs to the sandbox's origin, and has a target of its own. */
const sources = fs.readdirSync(path.join(ROOT, 'web')).filter((name) => name !== 'host');

/** Each `web/pages/*.html` lands at the site's root, with what it loads in `assets/`. */
export default {
  name: 'pages',
  inputs: ['build/targets/pages.ts', 'protocol', ...sources.map((name) => `web/${name}`)],
  outputs: ['dist/assets', ...pages.map((name) => `dist/${name}`)],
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
        reportCompressedSize: false,
        chunkSizeWarningLimit: Infinity,
        modulePreload: { polyfill: false },
        rolldownOptions: { input: pages.map((name) => path.join(folder, name)) },
      },
    })) as Rolldown.RolldownOutput;
    return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds.filter((id) => path.isAbsolute(id)) : []));
  },
} satisfies Target;
