import remapping from '@jridgewell/remapping';
import type { Compiled } from '../../core/graph/module.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { esbuildTransform } from './esbuild-transform.ts';

/** Rewrites `using` as `try` and `finally`, for a browser that cannot parse it. */
export async function lowerUsing(compiled: Compiled, { site, path }: LoadContext): Promise<Compiled> {
  const options = { target: 'esnext', supported: { using: false } };
  const { code, map } = await esbuildTransform(site, compiled.code, path, options);
  const maps = [map, compiled.map].filter(Boolean) as Parameters<typeof remapping>[0];
  return { ...compiled, code, map: remapping(maps, () => null).toString() };
}
