import * as locales from 'zod/v4/locales';
import type { StandInRule } from '../stand-ins.ts';

const translated = Object.keys(locales).filter((name) => name !== 'en');

/** `compiler-wasm/astro/stand-ins/zod-locales.ts` says why the locales are loaded later. */
export const ZOD_STAND_IN: StandInRule = {
  specifier: /\/locales\/index\.js$/,
  importer: /\/zod\/v4\/(classic|core)\//,
  use: {
    code: `import { onLocales } from './compiler-wasm/astro/stand-ins/zod-locales.ts';
      export { default as en } from './node_modules/zod/v4/locales/en.js';
      export let ${translated};
      onLocales((all) => ({ ${translated} } = all));`,
  },
};
