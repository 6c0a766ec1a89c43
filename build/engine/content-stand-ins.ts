// The stand-ins that Markdown, MDX and content collections need.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../target.ts';

/** Sätteri's binding is read when its module loads, so each function is one that finds the running instance later. */
function satteriBinding(): string {
  const binding = fs.readFileSync(path.join(ROOT, 'node_modules/satteri/dist/binding.browser.js'), 'utf8');
  const names = /export \{([^}]+)\}/.exec(binding)![1].match(/\w+/g)!;
  const exports = names.map((name) => `export const ${name} = (...args) => callSatteri('${name}', args);`);
  return `module:import { callSatteri } from './compiler-wasm/markdown/satteri-wasm.ts';${exports.join('')}`;
}

const own = (name: string) => `compiler-wasm/astro/stand-ins/${name}.ts`;

export const CONTENT_STAND_INS = [
  { specifier: /^@bruits\/satteri-wasm32-wasi$/, use: satteriBinding() },
  { specifier: /^@astrojs\/markdown-satteri$/, importer: /config\/schemas\/|@astrojs\/mdx\//, use: own('satteri') },
  { specifier: /^@astrojs\/internal-helpers\/shiki$/, importer: /@astrojs\/markdown-/, use: own('shiki') },
  { specifier: /^shiki$/, importer: /internal-helpers\//, use: own('patient-shiki') },
  { specifier: /^shiki\/wasm$/, use: 'compiler-wasm/markdown/oniguruma.ts' },
  { specifier: /^#prism-loadLanguages$/, use: 'node_modules/@astrojs/prism/dist/loadLanguages-workerd.js' },
  { specifier: /^virtual:astro-cloudflare:prism$/, use: 'compiler-wasm/markdown/prism-grammars.ts' },
  {
    specifier: /^prismjs$/,
    importer: /@astrojs\/prism\//,
    // In a worker, Prism would otherwise take every message for code to highlight.
    use: `module:globalThis.Prism = { disableWorkerMessageHandler: true }; module.exports = require('prismjs');`,
  },

  // The browser builds of these have no MDX, import plugins from the network, or need a document.
  {
    specifier: /^#mdx-processor$/,
    use: `module:export const createUnifiedMdxProcessor = async (...args) =>
      (await import('./node_modules/@astrojs/markdown-remark/dist/mdx/create-processor.js')).createUnifiedMdxProcessor(...args);`,
  },
  { specifier: /^#import-plugin$/, use: 'compiler-wasm/markdown/import-plugin.ts' },
  { specifier: /^decode-named-character-reference$/, use: 'node_modules/decode-named-character-reference/index.js' },
  // All that the integration reads is a template for type declarations.
  {
    specifier: /^node:fs\/promises$/,
    importer: /@astrojs\/mdx\//,
    use: `module:export default { readFile: async () => '' };`,
  },

  { specifier: /\/content\/(index|utils)\.js$/, importer: /config\/settings|content-entry-type/, use: own('content') },
  { specifier: /^module$/, importer: /fdir/, use: 'module:export const createRequire = () => ({});' },
  { specifier: /^node:fs$/, importer: /astro\/dist\/content\/loaders\//, use: own('loader-fs') },
  { specifier: /^astro:(data-layer-content|collection-storage)$/, importer: /data-store\.js$/, use: 'unused' },
  { specifier: /\/runtime-assets\.js$/, importer: /content\/utils\.js$/, use: 'unused' },
  { specifier: /^vite$/, importer: /content\/collection-files/, use: 'unused' },
];
