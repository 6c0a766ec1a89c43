// The stand-ins that Markdown, MDX and content collections need.
import fs from 'node:fs';
import path from 'node:path';
import type { StandInRule } from '../stand-ins.ts';
import { ROOT } from '../target.ts';
import { astroStandIn, threadStandIn } from './stand-in-files.ts';

/** Sätteri reads its binding at load time, so each function here looks up the running instance when it is called. */
function satteriBinding(): string {
  const binding = fs.readFileSync(path.join(ROOT, 'node_modules/satteri/dist/binding.browser.js'), 'utf8');
  const names = /export \{([^}]+)\}/.exec(binding)![1].match(/\w+/g)!;
  const exports = names.map((name) => `export const ${name} = (...args) => thread.tools.callSatteri('${name}', args);`);
  return `import { thread } from './compiler-wasm/entries/thread.ts';${exports.join('')}`;
}

export const CONTENT_STAND_INS: StandInRule[] = [
  { specifier: /^@bruits\/satteri-wasm32-wasi$/, use: { code: satteriBinding() } },
  {
    specifier: /^@astrojs\/markdown-satteri$/,
    importer: /config\/schemas\/|@astrojs\/mdx\//,
    use: threadStandIn('markdown-satteri'),
  },
  { specifier: /^@astrojs\/internal-helpers\/shiki$/, importer: /@astrojs\/markdown-/, use: astroStandIn('shiki') },
  { specifier: /^shiki$/, importer: /internal-helpers\//, use: threadStandIn('slow-shiki') },
  { specifier: /^shiki\/wasm$/, use: threadStandIn('oniguruma') },
  { specifier: /^#prism-loadLanguages$/, use: { file: 'node_modules/@astrojs/prism/dist/loadLanguages-workerd.js' } },
  { specifier: /^virtual:astro-cloudflare:prism$/, use: threadStandIn('prism-grammars') },
  {
    specifier: /^prismjs$/,
    importer: /@astrojs\/prism\/|^lent-packages$/,
    // In a worker, Prism would otherwise take every message for code to highlight.
    use: { code: `globalThis.Prism = { disableWorkerMessageHandler: true }; module.exports = require('prismjs');` },
  },

  // The browser builds of these modules lack MDX, import plugins from the network, or need a document.
  {
    specifier: /^#mdx-processor$/,
    use: {
      code: `export const createUnifiedMdxProcessor = async (...args) =>
      (await import('./node_modules/@astrojs/markdown-remark/dist/mdx/create-processor.js')).createUnifiedMdxProcessor(...args);`,
    },
  },
  { specifier: /^#import-plugin$/, use: threadStandIn('import-plugin') },
  {
    specifier: /^decode-named-character-reference$/,
    use: { file: 'node_modules/decode-named-character-reference/index.js' },
  },
  // All that the integration reads is a template for type declarations.
  {
    specifier: /^node:fs\/promises$/,
    importer: /@astrojs\/mdx\//,
    use: { code: `export default { readFile: async () => '' };` },
  },

  {
    specifier: /\/content\/(index|utils)\.js$/,
    importer: /config\/settings|content-entry-type/,
    use: astroStandIn('content'),
  },
  {
    specifier: /^(@astrojs\/internal-helpers\/yaml|smol-toml)$/,
    importer: /config\/settings/,
    use: astroStandIn('content'),
  },
  { specifier: /^module$/, importer: /fdir/, use: { code: 'export const createRequire = () => ({});' } },
  { specifier: /^node:fs$/, importer: /astro\/dist\/content\/loaders\//, use: threadStandIn('loader-fs') },
  { specifier: /^astro:(data-layer-content|collection-storage)$/, importer: /data-store\.js$/, use: 'unused' },
  { specifier: /\/runtime-assets\.js$/, importer: /content\/utils\.js$/, use: 'unused' },
  { specifier: /^vite$/, importer: /content\/collection-files/, use: 'unused' },
];
