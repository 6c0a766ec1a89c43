import fs from 'node:fs';
import path from 'node:path';
import { inlinedVersions } from '../inlined-versions.ts';
import { OUTPUT_ROOT, ROOT, type Target } from '../target.ts';

/**
 * Builds the parts of the package that run on Node. They are bundled, so that the package needs neither TypeScript nor
 * dependencies.
 */
export default {
  name: 'lib',
  inputs: [
    'build/targets/lib.ts',
    'package.json',
    'cli',
    'compiler-wasm/entries/node',
    'headless',
    'integration',
    'markdown-plugin',
    'project',
    'protocol',
  ],
  outputs: ['lib/cli.js', 'lib/index.js', 'lib/integration.js', 'lib/markdown.js', 'lib/engine-thread.js'],
  async build() {
    const { build } = await import('esbuild');
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: {
        cli: 'cli/main.ts',
        markdown: 'markdown-plugin/index.ts',
        integration: 'integration/parts.ts',
        'engine-thread': 'compiler-wasm/entries/node/thread.ts',
      },
      outdir: path.join(OUTPUT_ROOT, 'lib'),
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      // Bundled CommonJS packages ask for Node's own modules through `require`.
      banner: {
        js: `import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);`,
      },
      // Its entry for Node is a UMD file, whose imports a bundler cannot follow.
      alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
      // If node_modules is a symbolic link, esbuild's comments would otherwise give its real path on this machine.
      preserveSymlinks: true,
      metafile: true,
      plugins: [inlinedVersions],
    });
    await build({
      absWorkingDir: ROOT,
      entryPoints: ['integration/index.ts'],
      format: 'esm',
      outdir: path.join(OUTPUT_ROOT, 'lib'),
      banner: { js: "export * from '../dist/orrery.js';" },
    });
    fs.chmodSync(path.join(OUTPUT_ROOT, 'lib/cli.js'), 0o755);
    return Object.keys(metafile.inputs).map((file) => path.join(ROOT, file));
  },
} satisfies Target;
