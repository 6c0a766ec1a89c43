// The stand-ins of the engine's bundle.
import type { StandInRule } from '../stand-ins.ts';
import { CONTENT_STAND_INS } from './content-stand-ins.ts';
import { astroStandIn, threadStandIn } from './stand-in-files.ts';
import { ZOD_STAND_INS } from './zod-stand-ins.ts';

const builtin = (name: string, use: StandInRule['use'] = { file: `compiler-wasm/node/${name}.ts` }): StandInRule => ({
  specifier: new RegExp(`^(node:)?${name}$`),
  use,
});

const inSharp = (specifier: RegExp, use: StandInRule['use']): StandInRule => ({
  specifier,
  importer: /\/node_modules\/sharp\/dist\//,
  use,
});

/** For the twins and Node's built-ins, which both engines have. */
const SHARED_STAND_INS: StandInRule[] = [
  // Sharp's own JavaScript is bundled as its twin. These replace its native addon and the code that finds it.
  inSharp(/^\.\/sharp\.mjs$/, threadStandIn('sharp-binding')),
  inSharp(/^\.\/libvips\.mjs$/, { code: `export default { runtimePlatformArch: () => 'wasm32' };` }),
  inSharp(/^detect-libc$/, { code: 'export default { familySync: () => null };' }),
  inSharp(/^node:os$/, { code: 'export const availableParallelism = () => 1;' }),
  inSharp(/^node:util$/, { code: 'export default { debuglog: () => () => {} };' }),
  inSharp(/^node:stream$/, { code: `export { default } from 'readable-stream';` }),
  inSharp(/^node:events$/, { file: 'node_modules/events/events.js' }),

  { specifier: /^events$/, importer: /readable-stream/, use: { file: 'node_modules/events/events.js' } },
  { specifier: /^process\/$/, importer: /readable-stream/, use: { code: 'module.exports = process;' } },
  { specifier: /^node:events$/, importer: /@jsonjoy\.com/, use: { file: 'node_modules/events/events.js' } },
  {
    specifier: /^node:stream$/,
    importer: /@jsonjoy\.com/,
    use: { file: 'node_modules/readable-stream/lib/ours/browser.js' },
  },
  // These let memfs print and save a volume, which Node's `fs` has no calls for.
  { specifier: /^@jsonjoy\.com\/fs-(print|snapshot)$/, use: 'unused' },
  { specifier: /^(crypto|os)$/, importer: /\/dotenv\//, use: 'unused' },
  ...['path', 'url', 'buffer'].map((name) => builtin(name)),
  builtin('process', threadStandIn('process')),
  { specifier: /^node:module$/, use: { code: 'export const createRequire = () => ({});' } },
];

export const EXACT_STAND_INS: StandInRule[] = [...SHARED_STAND_INS, builtin('fs', 'unused')];

export const ENGINE_STAND_INS: StandInRule[] = [
  ...CONTENT_STAND_INS,
  ...ZOD_STAND_INS,

  { specifier: /^sharp$/, importer: /\/astro\/dist\/assets\/services\//, use: threadStandIn('sharp-for-astro') },
  {
    specifier: /^(node:)?(fs|stream|stream\/promises|util)$/,
    importer: /\/sitemap\/dist\//,
    use: threadStandIn('sitemap-node'),
  },
  // Only the sitemap package's command line, parsers and validators use these modules.
  {
    specifier: /\/sitemap-simple\.js$|^node:(readline|zlib|child_process)$/,
    importer: /\/sitemap\/dist\//,
    use: 'unused',
  },
  { specifier: /^stream$/, importer: /\/sax\//, use: 'unused' },
  // The font providers load undici only to use a proxy that the environment names.
  { specifier: /^undici$/, importer: /\/unifont\//, use: 'unused' },

  ...SHARED_STAND_INS,
  builtin('fs', threadStandIn('fs')),
  builtin('fs/promises', threadStandIn('fs-promises')),
  builtin('crypto'),

  { specifier: /^vite$/, use: threadStandIn('vite') },
  { specifier: /^sass$/, importer: /\/features\//, use: threadStandIn('sass') },
  { specifier: /^(sugarss|\.\/(lib\/)?(resolve-id|load-content))$/, importer: /postcss-import/, use: 'unused' },

  // Astro only uses this module to test whether a response is an HTTP/2 response.
  { specifier: /^node:http2$/, importer: /core\/app\/node/, use: { code: 'export class Http2ServerResponse {}' } },
  { specifier: /^fontace$/, importer: /font-file-reader/, use: astroStandIn('fontace') },
  {
    specifier: /^shiki$/,
    importer: /config\/schemas\//,
    use: { code: `export { bundledThemes } from 'shiki/themes';` },
  },
  {
    specifier: /^@astrojs\/vite-plugin-astro$/,
    use: { file: 'node_modules/@astrojs/vite-plugin-astro/dist/options.js' },
  },
  { specifier: /client-directive\/index\.js$/, use: astroStandIn('client-directive') },
  { specifier: /\/preferences\/index\.js$/, use: { code: 'export default () => ({ get: async () => false });' } },
  { specifier: /\/timer\.js$/, importer: /config\/settings/, use: { code: 'export class AstroTimer {}' } },
  { specifier: /\/tsconfig\.js$/, importer: /config\/settings/, use: 'unused' },
  { specifier: /\/logger\/load\.js$/, importer: /integrations\/hooks/, use: astroStandIn('logger-load') },
  { specifier: /\/content\/(instance|utils)\.js$/, importer: /integrations\/hooks/, use: 'unused' },
  { specifier: /\/response\.js$/, importer: /vite-plugin-astro-server/, use: 'unused' },
];
