// Astro's Markdown processors create a highlighter at start-up. This stand-in downloads Shiki only at the first code
// fence.
import type * as Real from '@astrojs/internal-helpers/shiki';

type Highlighter = Awaited<ReturnType<typeof Real.createShikiHighlighter>>;

export async function createShikiHighlighter(
  options: Parameters<typeof Real.createShikiHighlighter>[0],
): Promise<Pick<Highlighter, 'codeToHast' | 'codeToHtml'>> {
  let highlighter: Highlighter | undefined;
  async function real() {
    const shiki = await import('@astrojs/internal-helpers/shiki');
    return (highlighter ??= await shiki.createShikiHighlighter(options).catch((error) => {
      // Clear the cache, because Astro caches a failure, which may have been a temporary network error.
      (shiki as unknown as { clearShikiHighlighterCache(): void }).clearShikiHighlighterCache();
      throw error;
    }));
  }
  return {
    codeToHast: async (...args) => (await real()).codeToHast(...args),
    codeToHtml: async (...args) => (await real()).codeToHtml(...args),
  };
}
