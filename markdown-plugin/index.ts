import { fileURLToPath } from 'node:url';
import type { OrreryMarkdownOptions } from './embed-nodes.ts';
import { remarkOrrery } from './remark.ts';
import { satteriOrrery } from './satteri.ts';

export { remarkOrrery, satteriOrrery, type OrreryMarkdownOptions };

/**
 * The part of Astro's config that is used here. It is spelled out so that the package's types do not depend on Astro.
 */
interface Config {
  cacheDir?: URL;
  markdown: { processor: { name: string; options: object } };
}

/** An Astro integration that adds the plugin to whichever Markdown processor the project uses. */
export default function orrery(given: OrreryMarkdownOptions = {}) {
  return {
    name: 'orrery-playground',
    hooks: {
      'astro:config:setup'({ config }: { config: Config }): void {
        const options = { cacheDir: config.cacheDir && fileURLToPath(config.cacheDir), ...given };
        const { name, options: lists } = config.markdown.processor;
        const { mdastPlugins, remarkPlugins } = lists as Record<string, unknown[] | undefined>;
        // The plugin goes first in the list, so that it sees the marked fences before a syntax highlighter replaces
        // them.
        if (mdastPlugins) mdastPlugins.unshift(satteriOrrery(options));
        else if (remarkPlugins) remarkPlugins.unshift([remarkOrrery, options]);
        else throw new Error(`Orrery's plugin works with the satteri and unified processors, but not with "${name}".`);
      },
    },
  };
}
