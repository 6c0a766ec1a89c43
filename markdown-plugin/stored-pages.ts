import path from 'node:path';
import { warn } from '../headless/text.ts';
import { readEmbeds, filesOf, type MarkdownEmbed } from './read-embeds.ts';
import { configuredRegistry } from '../headless/registry.ts';
import { packagedDeployment } from '../headless/installation.ts';
import { pageStore, type StorePage } from '../headless/stored/page-store.ts';
import type { Project } from '../project/project.ts';
import { pageKey } from '../project/stored/format.ts';
import type { OrreryMarkdownOptions } from './embed-nodes.ts';
import type { Embed } from './find-embeds.ts';

const projectOf = ({ files, options }: Pick<MarkdownEmbed, 'files' | 'options'>): Project => ({
  files,
  path: options.path,
  strict: 'strict' in options,
  astro: options.astro,
});

/** Astro removes the frontmatter before a plugin runs, so a fence's true line is found by reading the file again. */
function findInFile(source: string, project: Project): MarkdownEmbed | undefined {
  try {
    const embeds = readEmbeds(source).filter((embed) => 'files' in embed);
    return embeds.find((embed) => pageKey(projectOf(embed)) === pageKey(project));
  } catch {
    // The Markdown did not come from a file.
    return undefined;
  }
}

/** Returns a function that gives an embed its `stored` attribute, or warns of why it cannot have one. */
export function embedStorer({ registry, cacheDir = 'node_modules/.cache' }: OrreryMarkdownOptions) {
  let store: StorePage | undefined;
  return async (embed: Embed, source: string): Promise<void> => {
    if (embed.options.layout === 'code') return;
    store ??= pageStore({
      deployment: packagedDeployment(),
      registry: registry ?? configuredRegistry(),
      cache: path.resolve(cacheDir, 'orrery-pages'),
    });
    const project = projectOf({ files: filesOf(embed), options: embed.options });
    const stored = await store(project);
    if (stored.page) return void (embed.options.stored = JSON.stringify(stored.page));
    const found = findInFile(source, project);
    const place = (stored.location && found?.locate(stored.location)) ?? found?.place;
    const line = place?.line ?? embed.fences[0].position?.start.line;
    warn(`${source}${line ? `:${line}` : ''}: The embed's first page is not stored. ${stored.cause}`);
  };
}
