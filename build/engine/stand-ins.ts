// What the engine's bundle gets in place of modules that need Node, or that would be too heavy to load at start-up.
import fs from 'node:fs';
import { builtinModules } from 'node:module';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../target.ts';
import { CONTENT_STAND_INS } from './content-stand-ins.ts';

export const PACKAGES = fs.realpathSync(path.join(ROOT, 'node_modules'));

interface StandIn {
  specifier: RegExp;
  /** Limits it to imports from these files. */
  importer?: RegExp;
  /** A file from the repository's root, `module:` and code, or `unused` for a module that never runs here. */
  use: string;
}

const node = (name: string, file = name): StandIn => ({
  specifier: new RegExp(`^(node:)?${name}$`),
  use: `compiler-wasm/node/${file}.ts`,
});

const STAND_INS: StandIn[] = [
  ...CONTENT_STAND_INS,
  {
    specifier: /^(node:)?(fs|stream|stream\/promises|util)$/,
    importer: /\/sitemap\/dist\//,
    use: 'compiler-wasm/astro/stand-ins/sitemap-node.ts',
  },
  { specifier: /\/sitemap-simple\.js$/, use: 'unused' },
  { specifier: /^events$/, importer: /readable-stream/, use: 'node_modules/events/events.js' },
  node('fs'),
  node('fs/promises', 'fs-promises'),
  node('path'),
  node('url'),
  node('process'),
  node('buffer'),
  { specifier: /^(node:)?crypto$/, importer: /dotenv/, use: 'unused' },
  node('crypto'),
  { specifier: /^node:module$/, use: 'module:export const createRequire = () => ({});' },
  { specifier: /^vite$/, use: 'compiler-wasm/astro/stand-ins/vite.ts' },
  { specifier: /^fontace$/, importer: /font-file-reader/, use: 'compiler-wasm/astro/stand-ins/fontace.ts' },
  { specifier: /^sharp$/, use: 'compiler-wasm/astro/stand-ins/sharp.ts' },
  { specifier: /^(sugarss|\.\/(lib\/)?(resolve-id|load-content))$/, importer: /postcss-import/, use: 'unused' },
  { specifier: /^shiki$/, importer: /config\/schemas\//, use: `module:export { bundledThemes } from 'shiki/themes';` },
  { specifier: /^@astrojs\/vite-plugin-astro$/, use: 'node_modules/@astrojs/vite-plugin-astro/dist/options.js' },
  { specifier: /client-directive\/index\.js$/, use: 'compiler-wasm/astro/stand-ins/client-directive.ts' },
  { specifier: /\/preferences\/index\.js$/, use: 'module:export default () => ({ get: async () => false });' },
  {
    specifier: /\/(tsconfig|timer)\.js$/,
    importer: /config\/settings/,
    use: 'module:export class AstroTimer {}; export const loadTSConfig = undefined;',
  },
  { specifier: /\/(content\/(instance|utils)|logger\/load)\.js$/, importer: /integrations\/hooks/, use: 'unused' },
  { specifier: /\/response\.js$/, importer: /vite-plugin-astro-server/, use: 'unused' },
];

const isBuiltin = (specifier: string) => specifier.startsWith('node:') || builtinModules.includes(specifier);

export const standIns: Plugin = {
  name: 'stand-ins',
  setup(build) {
    // esbuild's filters are Go expressions, and each match costs a round trip, so there is one for all.
    const filter = new RegExp(
      [...STAND_INS.map(({ specifier }) => specifier.source), `^node:|^(${builtinModules.join('|')})$`].join('|'),
    );
    build.onResolve({ filter }, ({ path: specifier, importer }) => {
      const from = importer.replaceAll('\\', '/');
      const found = STAND_INS.find((entry) => entry.specifier.test(specifier) && (entry.importer?.test(from) ?? true));
      const use = found?.use ?? (isBuiltin(specifier) ? 'unused' : undefined);
      if (!use) return undefined;
      if (use === 'unused' || use.startsWith('module:'))
        return { path: use, namespace: 'stand-in', sideEffects: false };
      return { path: fs.realpathSync(path.join(ROOT, use)) };
    });
    // As CommonJS, an unused module can be asked for any name.
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path: use }) => ({
      contents: use === 'unused' ? 'module.exports = {};' : use.slice('module:'.length),
      resolveDir: ROOT,
    }));
    // `astro/dist/…` and `_internal` name files that the package's `exports` may hide.
    build.onResolve({ filter: /^astro\/dist\/[^?]+$/ }, ({ path: specifier }) => ({
      path: path.join(PACKAGES, specifier),
    }));
  },
};
