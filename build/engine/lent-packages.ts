// A downloaded release of Astro borrows what the engine's bundle already has: its dependencies, if their versions fit,
// and the stand-ins. This plugin writes the table of them, `orrery:lent-packages`.
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { splitSpecifier } from '../../compiler-wasm/packages/folders.ts';
import { ROOT } from '../target.ts';
import { PACKAGES } from './astro-internals.ts';

/** A package that is not listed is downloaded with the release, so only those that the bundle has anyway belong here. */
const DEPENDENCIES = `
  zod zod/v4 zod/v4/core devalue clsx cookie html-escaper piccolore @oslojs/encoding common-ancestor-path p-limit
  es-module-lexer/minimal smol-toml yaml unstorage github-slugger xxhash-wasm picomatch tinyglobby p-queue neotraverse
  ultrahtml magic-string mrmime unifont @capsizecss/unpack svgo shiki shiki/engine/oniguruma
  unified vfile remark-parse remark-gfm remark-rehype remark-smartypants rehype-raw rehype-stringify
  unist-util-visit unist-util-visit-parents unist-util-remove-position mdast-util-definitions hast-util-from-html
  hast-util-to-text`;

const THREAD_STAND_INS = ['slow-shiki', 'oniguruma', 'import-plugin', 'loader-fs', 'sharp-for-astro', 'vite'];

const STAND_INS = {
  ...Object.fromEntries(
    THREAD_STAND_INS.map((name) => [name, path.join(ROOT, `compiler-wasm/entries/stand-ins/${name}.ts`)]),
  ),
  'shiki-themes': 'shiki/themes',
  'prism-languages': path.join(PACKAGES, '@astrojs/prism/dist/loadLanguages-workerd.js'),
  prism: 'prismjs',
};

/** The stand-in rules give these the small versions that the bundled release has. */
const BUILTINS = ['fs', 'fs/promises', 'path', 'url', 'buffer', 'crypto', 'process', 'module'];

const ASTRO = path.join(PACKAGES, 'astro');

function versionOf(name: string): string {
  const manifests = [path.join(ASTRO, 'node_modules'), PACKAGES].map((folder) =>
    path.join(folder, name, 'package.json'),
  );
  return JSON.parse(fs.readFileSync(manifests.find(fs.existsSync) ?? manifests[1], 'utf8')).version;
}

function table(): string {
  const quote = JSON.stringify;
  const row = (key: string, specifier: string, version?: string) =>
    `${quote(key)}: { version: ${quote(version)}, load: () => import(${quote(specifier)}) }`;
  const rows = [
    ...DEPENDENCIES.trim()
      .split(/\s+/)
      .map((specifier) => row(specifier, specifier, versionOf(splitSpecifier(specifier)!.name))),
    ...Object.entries(STAND_INS).map(([name, specifier]) => row(`stand-in:${name}`, specifier)),
    ...BUILTINS.map((name) => row(`node:${name}`, `node:${name}`)),
    `'@astrojs/compiler-rs': { version: ${quote(versionOf('@astrojs/compiler-rs'))} }`,
  ];
  return `export default { ${rows} };`;
}

export const lentPackages: Plugin = {
  name: 'lent-packages',
  setup(build) {
    build.onResolve({ filter: /^orrery:lent-packages$/ }, () => ({ path: 'lent-packages', namespace: 'lent' }));
    build.onLoad({ filter: /./, namespace: 'lent' }, () => ({ contents: table(), resolveDir: ASTRO }));
  },
};
