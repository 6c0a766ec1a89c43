// What rewritten code calls while it runs.
import type { MarkdownInstance } from 'astro';
import { collectionFeed, collectionPaths } from './collections.ts';
import { contentApi, withLoaders, type Folders } from './content.ts';
import { endpoint, toResponse } from './endpoints.ts';

const fetchContent = (files: Partial<MarkdownInstance<object>>[]): Promise<object[]> =>
  Promise.all(
    files.map(async ({ frontmatter, url, file, compiledContent, getHeadings, rawContent }) => {
      const html = await compiledContent?.();
      return {
        content: html,
        ...frontmatter,
        url,
        file,
        astro: { headers: getHeadings?.(), source: rawContent?.(), html },
      };
    }),
  );

export function createRuntime() {
  const folders: Folders = new Map();
  return {
    collectionFeed,
    collectionPaths,
    endpoint,
    fetchContent,
    toResponse,
    contentApi: contentApi.bind(undefined, folders),
    withLoaders: withLoaders.bind(undefined, folders),
  };
}
