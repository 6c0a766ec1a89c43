import { createRequire } from 'node:module';
import type { EmbedSettings } from './embed-maker.ts';
import { remarkOrrery } from './remark.ts';
import { satteriOrrery } from './satteri.ts';

/** The part of Astro's config that is used here. Before Astro 6.4 it has no `processor`. */
export interface Config {
  root?: URL;
  cacheDir?: URL;
  markdown: { processor?: { name: string; options: object }; remarkPlugins?: unknown[] };
}

/** Before version 6, the MDX integration reads only `markdown.remarkPlugins`, even if Astro has a processor. */
function hasOlderMdx({ root }: Config): boolean {
  try {
    return parseInt(createRequire(new URL('package.json', root))('@astrojs/mdx/package.json').version) < 6;
  } catch {
    return false;
  }
}

/**
 * Adds the plugin to whichever Markdown processor a site uses. Astro keeps rendered Markdown for as long as the config's
 * JSON is the same, so the settings and `version` become part of that JSON.
 */
export function addToProcessor(config: Config, settings: EmbedSettings, version = ''): void {
  const { markdown } = config;
  const { name, options = markdown } = markdown.processor ?? {};
  const { mdastPlugins, remarkPlugins } = options as Record<string, unknown[] | undefined>;
  const toJSON = () => JSON.stringify([settings, version]);
  // The plugin goes first in the list, so that it sees the marked fences before a syntax highlighter replaces them.
  if (mdastPlugins) return void mdastPlugins.unshift(Object.assign(satteriOrrery(settings), { toJSON }));
  if (!remarkPlugins)
    throw new Error(`Orrery's plugin works with the satteri and unified processors, but not with "${name}".`);
  const plugin = Object.assign(() => remarkOrrery(settings), { toJSON });
  remarkPlugins.unshift(plugin);
  // Astro warns of any use of the older list, so it is used only where it is needed or in use anyway.
  if (markdown.processor && (markdown.remarkPlugins?.length || hasOlderMdx(config)))
    markdown.remarkPlugins?.push(plugin);
}
