// These keep Zod out of the engine's start-up. Each file in `compiler-wasm/astro/stand-ins/` says when its part arrives.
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
      code: `import { onLocales } from './compiler-wasm/astro/stand-ins/zod-locales.ts';
        export { default as en } from './node_modules/zod/v4/locales/en.js';
        export let ${translated};
        onLocales((all) => ({ ${translated} } = all));`,
    },
  },
  {
    specifier: /^zod\/v4\/core$/,
    importer: /\/astro\/dist\/actions\/runtime\/server\.js$/,
    use: {
      code: `import { onZodCore } from './compiler-wasm/astro/stand-ins/zod-core.ts';
        export let ${usedByActions};
        onZodCore((all) => ({ ${usedByActions} } = all));`,
    },
  },
  {
    specifier: /\/config\/validate\.js$/,
    importer: /\/integrations\/hooks\.js$|\/parts\/server\.ts$/,
    use: astroStandIn('validate'),
  },
];
