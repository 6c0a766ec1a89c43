import type { LoadContext } from '../../core/site/feature.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';

/**
 * `process.getBuiltinModule` cannot wait for a download. The name often reaches it through a helper, so every string in
 * the module that names a built-in is loaded beforehand.
 */
export async function preloadBuiltins(code: string, context: LoadContext): Promise<void> {
  const strings = [...code.matchAll(/['"`]((?:node:)?[\w/]+)(?=['"`])/g)].map(([, text]) => text);
  const names = new Set(strings.filter(isNodeBuiltin).map((name) => name.replace('node:', '')));
  await Promise.allSettled([...names].map((name) => context.load(`orrery:builtin?${name}`)));
}
