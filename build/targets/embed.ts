import path from 'node:path';
import type { Rolldown } from 'vite';
import { inlinedVersionsForVite } from '../inlined-versions.ts';
import { CACHE, DIST, IS_DEV, ROOT, type Target } from '../target.ts';

const FOLDERS = ['editor', 'embed', 'panels', 'sandbox', 'storage', 'stored', 'tutorial', 'ui'];

/**
 * Builds `orrery.js`, which loads without any other file, and the chunks in `embed/`, which its elements load once they
 * are near the viewport.
 */
export default {
  name: 'embed',
  inputs: ['build/targets/embed.ts', 'project', 'protocol', 'web/orrery.ts', ...FOLDERS.map((name) => `web/${name}`)],
  outputs: ['dist/orrery.js', 'dist/embed'],
  async build() {
    const { build } = await import('vite');
    const [{ output }] = (await build({
      configFile: false,
      root: ROOT,
      publicDir: false,
      cacheDir: path.join(CACHE, 'vite'),
      logLevel: 'warn',
      plugins: [inlinedVersionsForVite],
      build: {
        outDir: DIST,
        emptyOutDir: false,
        target: 'es2022',
        minify: !IS_DEV,
        sourcemap: IS_DEV,
        reportCompressedSize: false,
        lib: { entry: 'web/orrery.ts', formats: ['es'], fileName: () => 'orrery.js' },
        rolldownOptions: {
          // This lets chunks import shared code from the entry itself. Otherwise that code would move to a chunk of its
          // own, and the entry would need a second request.
          preserveEntrySignatures: 'allow-extension',
          output: { chunkFileNames: 'embed/[name]-[hash].js', minify: !IS_DEV },
        },
      },
    })) as Rolldown.RolldownOutput[];
    return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds.filter((id) => path.isAbsolute(id)) : []));
  },
} satisfies Target;
