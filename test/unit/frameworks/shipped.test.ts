import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exportNames } from '../../../build/shipped/commonjs.ts';
import { specifiersFor } from '../../../build/shipped/entries.ts';
import { PROVIDED_VERSIONS } from '../../../compiler-wasm/packages/shipped/versions.ts';

describe('shipped packages', () => {
  it('have the versions that the lock file records', () => {
    const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
    const locked = Object.keys(PROVIDED_VERSIONS).map((name) => [name, packages[`node_modules/${name}`]?.version]);
    expect(PROVIDED_VERSIONS).toEqual(Object.fromEntries(locked));
  });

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
