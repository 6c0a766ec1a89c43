// Shiki gives up on a line after half a second, which a busy device can spend on preparing the grammar alone.
import { createHighlighter as createHastyHighlighter, type CodeToHastOptions } from 'shiki';
import { withTool } from '../../reporter.ts';

export { createCssVariablesTheme, isSpecialLang } from 'shiki';

const PATIENCE = { tokenizeTimeLimit: 5000 };

/** Astro awaits whatever the highlighter returns. */
export async function createHighlighter(...args: Parameters<typeof createHastyHighlighter>): Promise<object> {
  const highlighter = await createHastyHighlighter(...args);
  const patient = (method: 'codeToHast' | 'codeToHtml') => (code: string, options: CodeToHastOptions) =>
    withTool(() => highlighter[method](code, { ...PATIENCE, ...options }));
  return { ...highlighter, codeToHast: patient('codeToHast'), codeToHtml: patient('codeToHtml') };
}
