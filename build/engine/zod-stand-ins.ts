// These keep Zod out of the engine's start-up. `compiler-wasm/astro/stand-ins/zod.ts` says when each part arrives.
import fs from 'node:fs';
import path from 'node:path';
import * as locales from 'zod/v4/locales';
import type { StandInRule } from '../stand-ins.ts';
import { PACKAGES } from './astro-internals.ts';
import { astroStandIn } from './stand-in-files.ts';

const translated = Object.keys(locales).filter((name) => name !== 'en');

const actionsCode = fs.readFileSync(path.join(PACKAGES, 'astro/dist/actions/runtime/server.js'), 'utf8');
const usedByActions = [...new Set(actionsCode.match(/(?<=\bz\.)[\w$]+/g))];

export const ZOD_STAND_INS: StandInRule[] = [
  {
    specifier: /\/locales\/index\.js$/,
    importer: /\/zod\/v4\/(classic|core)\//,
    use: {
      code: `import { zodLocales } from './compiler-wasm/astro/stand-ins/zod.ts';
        export { default as en } from './node_modules/zod/v4/locales/en.js';
        export let ${translated};
        zodLocales.onLoad((all) => ({ ${translated} } = all));`,
    },
  },
  {
    specifier: /^zod\/v4\/core$/,
    importer: /\/astro\/dist\/actions\/runtime\/server\.js$/,
    use: {
      code: `import { zodCore } from './compiler-wasm/astro/stand-ins/zod.ts';
        export let ${usedByActions};
        zodCore.onLoad((all) => ({ ${usedByActions} } = all));`,
    },
  },
  {
    specifier: /\/config\/validate\.js$/,
    importer: /\/integrations\/hooks\.js$|\/parts\/server\.ts$/,
    use: astroStandIn('validate'),
  },
];
