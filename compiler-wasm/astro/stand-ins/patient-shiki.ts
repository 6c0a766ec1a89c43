// Shiki gives up on a line after half a second, which a busy device can spend on preparing the grammar alone.
import { createHighlighter as createHastyHighlighter } from 'shiki';

export { createCssVariablesTheme, isSpecialLang } from 'shiki';

const PATIENCE = { tokenizeTimeLimit: 5000 };

export const createHighlighter: typeof createHastyHighlighter = async (options) => {
  const highlighter = await createHastyHighlighter(options);
  return {
    ...highlighter,
    codeToHast: (code, options) => highlighter.codeToHast(code, { ...PATIENCE, ...options }),
    codeToHtml: (code, options) => highlighter.codeToHtml(code, { ...PATIENCE, ...options }),
  };
};
