import { ROOT } from '../../core/files/paths.ts';
import type { Feature } from '../../core/site/feature.ts';
import { PROVIDED, isNodeBuiltin, missingBuiltin } from '../../node/builtins.ts';

/** Node's built-ins, as project code imports them. */
export const nodeBuiltins: Feature = {
  modules: Object.fromEntries(Object.entries(PROVIDED).map(([name, native]) => [`node:${name}`, { native }])),
  resolve({ site, specifier, side }) {
    if (!isNodeBuiltin(specifier)) return undefined;
    const name = specifier.replace('node:', '');
    if (side === 'server' && Object.hasOwn(PROVIDED, name)) return `node:${name}`;
    // Some names, such as `events`, are also packages.
    return import('../../packages/manifest.ts').then(({ needOf }) => {
      if (!needOf(site.files, ROOT, specifier)) throw missingBuiltin(name, side);
      return undefined;
    });
  },
};
