import type { VitePlugin } from './plugin.ts';

/** Flattens a list of plugins, which may hold nested lists, promises and falsy values. */
export async function flattenPlugins(value: unknown): Promise<VitePlugin[]> {
  const settled = await value;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flattenPlugins))).flat();
  return settled ? [settled as VitePlugin] : [];
}
