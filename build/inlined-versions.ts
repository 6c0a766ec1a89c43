// Versions are written only in package.json and its lock. The modules that read them from there are run at build time
// and replaced with their values, so that no bundle carries those two files.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as VitePlugin } from 'vite';

const MODULES =
  /[\\/](protocol[\\/]astro-version|compiler-wasm[\\/]packages[\\/]shipped[\\/]versions|releases[\\/]bundled-dependencies)\.ts$/;

async function valuesOf(file: string): Promise<string> {
  const exported = Object.entries(await import(pathToFileURL(file).href));
  const declarations = exported.map(([name, value]) => {
    if (typeof value === 'string' || value?.constructor === Object) {
      return `export const ${name} = ${JSON.stringify(value)};`;
    }
    throw new Error(`${path.basename(file)} is inlined, so ${name} must be text or a plain object.`);
  });
  return declarations.join('\n');
}

export const inlinedVersions: EsbuildPlugin = {
  name: 'inlined-versions',
  setup: (build) => build.onLoad({ filter: MODULES }, async ({ path }) => ({ contents: await valuesOf(path) })),
};

export const inlinedVersionsForVite: VitePlugin = {
  name: 'inlined-versions',
  enforce: 'pre',
  load: { filter: { id: MODULES }, handler: valuesOf },
};
