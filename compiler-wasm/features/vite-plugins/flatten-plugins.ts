import type { VitePlugin } from './plugin.ts';

/** A list of plugins may hold lists, promises and gaps. */
export async function flattenPlugins(value: unknown): Promise<VitePlugin[]> {
  const settled = await value;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flattenPlugins))).flat();
  return settled ? [settled as VitePlugin] : [];
}
