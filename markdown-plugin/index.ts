// The package's `orrery-playground/markdown`: the plugins alone, for a site that has a deployment to load Orrery from.
import { fileURLToPath } from 'node:url';
import { addToProcessor, type Config } from './astro.ts';
import type { OrreryMarkdownOptions } from './options.ts';

export { markdownItOrrery } from './markdown-it.ts';
export { remarkOrrery } from './remark.ts';
export { satteriOrrery } from './satteri.ts';
export type { OrreryMarkdownOptions };

/** An Astro integration that only adds the plugin to the site's Markdown processor. */
export default function orrery(given: OrreryMarkdownOptions = {}) {
  return {
    name: 'orrery-playground',
    hooks: {
      'astro:config:setup'({ config }: { config: Config }): void {
        addToProcessor(config, { cacheDir: config.cacheDir && fileURLToPath(config.cacheDir), ...given });
      },
    },
  };
}
