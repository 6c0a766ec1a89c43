// What rewritten code calls while it runs.
import type { MarkdownInstance } from 'astro';

export { collectionFeed, collectionPaths } from './collections.ts';
export { contentApi, withLoaders } from './content.ts';
export { endpoint, toResponse } from './endpoints.ts';

export const fetchContent = (files: Partial<MarkdownInstance<object>>[]): Promise<object[]> =>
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
