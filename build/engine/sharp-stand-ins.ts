// Sharp's own JavaScript is bundled as its twin. These stand-ins replace its native addon and the code that finds it.
import type { StandInRule } from '../stand-ins.ts';
import { threadStandIn } from './stand-in-files.ts';

const inSharp = (specifier: RegExp, use: StandInRule['use']): StandInRule => ({
  specifier,
  importer: /\/node_modules\/sharp\/dist\//,
  use,
});

export const SHARP_STAND_INS: StandInRule[] = [
  { specifier: /^sharp$/, importer: /\/astro\/dist\/assets\/services\//, use: threadStandIn('sharp-for-astro') },
  inSharp(/^\.\/sharp\.mjs$/, threadStandIn('sharp-binding')),
  inSharp(/^\.\/libvips\.mjs$/, { code: `export default { runtimePlatformArch: () => 'wasm32' };` }),
  inSharp(/^detect-libc$/, { code: 'export default { familySync: () => null };' }),
  inSharp(/^node:os$/, { code: 'export const availableParallelism = () => 1;' }),
  inSharp(/^node:util$/, { code: 'export default { debuglog: () => () => {} };' }),
  inSharp(/^node:stream$/, { code: `export { default } from 'readable-stream';` }),
  inSharp(/^node:events$/, { file: 'node_modules/events/events.js' }),
];
