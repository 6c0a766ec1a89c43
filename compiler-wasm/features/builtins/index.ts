import { ROOT } from '../../core/files/paths.ts';
import type { Feature } from '../../core/site/feature.ts';
import { isNodeBuiltin, missingBuiltin } from '../../node/builtins.ts';

/** Node's built-ins, as project code imports them. They are the modules that packages get. */
export const nodeBuiltins: Feature = {
  resolve({ site, specifier, side }) {
    if (!isNodeBuiltin(specifier)) return undefined;
    const name = specifier.replace('node:', '');
    if (side === 'server') return `orrery:builtin?${name}`;
    // Some names, such as `events`, are also packages.
    return import('../../packages/manifest.ts').then(({ needOf }) => {
      if (!needOf(site.files, ROOT, specifier)) throw missingBuiltin(name, side);
      return undefined;
    });
  },
};
