import { ROOT } from '../../core/files/paths.ts';
import type { Feature } from '../../core/site/feature.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';

/** Node's built-ins, as project code imports them. Packages get the same modules. */
export const nodeBuiltins: Feature = {
  resolve({ site, specifier, side }) {
    if (!isNodeBuiltin(specifier)) return undefined;
    const id = `orrery:builtin?${specifier.replace('node:', '')}`;
    if (side === 'server') return id;
    // Some names, such as `events`, are also npm packages. The specifier is added to the id to distinguish the
    // project's imports from a package's.
    return import('../../packages/manifest.ts').then(({ needOf }) =>
      needOf(site.files, ROOT, specifier) ? undefined : `${id}=${specifier}`,
    );
  },
  async transform(compiled, context) {
    if (context.side === 'server' && compiled.code.includes('getBuiltinModule'))
      await (await import('./preload.ts')).preloadBuiltins(compiled.code, context);
    return compiled;
  },
};
