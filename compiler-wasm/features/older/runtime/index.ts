// What rewritten code calls while it runs.
import type { MarkdownInstance } from 'astro';
import { collectionFeed, collectionPaths } from './collections.ts';
import { contentApi, withLoaders, type Folders } from './content.ts';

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

interface BodyObject extends ResponseInit {
  body: BodyInit;
  encoding?: BufferEncoding;
}

/**
 * Converts a `{ body }` result to a Response. Any other result is returned unchanged, for Astro to accept or refuse.
 */
export function toResponse(result: unknown, type: string): unknown {
  if (result instanceof Response || typeof result !== 'object' || !result || !('body' in result)) return result;
  const { body, encoding, status, ...init } = result as BodyObject;
  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', type);
  return new Response(encoding && typeof body === 'string' ? Buffer.from(body, encoding) : body, { status, headers });
}

const endpoint =
  (handler: (context: unknown) => unknown, type: string) =>
  async (context: unknown): Promise<unknown> =>
    toResponse(await handler(context), type);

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
