// Shiki gives up on a line after half a second, which a busy device can spend on preparing the grammar alone.
import { createHighlighter as createRealHighlighter, type CodeToHastOptions } from 'shiki';
import { thread } from '../thread.ts';

export { createCssVariablesTheme, isSpecialLang } from 'shiki';

const LONGER_LIMIT = { tokenizeTimeLimit: 5000 };

/** The highlighter's methods can be made asynchronous, because Astro awaits their results. */
export async function createHighlighter(...args: Parameters<typeof createRealHighlighter>): Promise<object> {
  const highlighter = await createRealHighlighter(...args);
  const withLongerLimit = (method: 'codeToHast' | 'codeToHtml') => (code: string, options: CodeToHastOptions) =>
    thread.reporter.withTool(() => highlighter[method](code, { ...LONGER_LIMIT, ...options }));
  return { ...highlighter, codeToHast: withLongerLimit('codeToHast'), codeToHtml: withLongerLimit('codeToHtml') };
}
