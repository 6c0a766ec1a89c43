import fs from 'node:fs';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { exportNames } from '../../../build/shipped/commonjs.ts';
import { specifiersFor } from '../../../build/shipped/entries.ts';
import { inlinedVersions } from '../../../build/inlined-versions.ts';
import { PROVIDED_VERSIONS } from '../../../compiler-wasm/packages/shipped/versions.ts';

describe('shipped packages', () => {
  it('have the versions that the lock file records', () => {
    const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
    const locked = Object.keys(PROVIDED_VERSIONS).map((name) => [name, packages[`node_modules/${name}`]?.version]);
    expect(PROVIDED_VERSIONS).toEqual(Object.fromEntries(locked));
  });

  it.for(['protocol/sandbox.ts', 'compiler-wasm/packages/shipped/versions.ts'])(
    'reach %s without the file that they are read from',
    async (entry) => {
      const { outputFiles } = await build({
        entryPoints: [entry],
        bundle: true,
        format: 'esm',
        write: false,
        plugins: [inlinedVersions],
      });
      expect(outputFiles[0].text).toContain(`"${PROVIDED_VERSIONS.astro}"`);
      expect(outputFiles[0].text).not.toContain('eslint');
    },
  );

  it('include subpaths, and give each side its own half of a renderer', () => {
    const browser = specifiersFor('browser');
    expect(browser).toEqual(
      expect.arrayContaining(['lit/directives/repeat.js', 'preact/devtools', '@astrojs/vue/client.js']),
    );
    expect(browser).not.toContain('@astrojs/vue/server.js');
    expect(specifiersFor('server')).toContain('@astrojs/vue/server.js');
  });

  it('export the names that React has in each mode', () => {
    expect(exportNames(['react'], 'development').react).toEqual(expect.arrayContaining(['useState', 'act']));
    expect(exportNames(['react'], 'production').react).not.toContain('act');
  });
});
