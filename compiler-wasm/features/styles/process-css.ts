import type { LoadContext } from '../../core/site/feature.ts';
import { findPostcssConfig } from './find-postcss-config.ts';
import { isPlainCss } from './languages.ts';
import { hasTailwindPlugin, mayUseTailwind } from './tailwind/index.ts';

export interface StyleSource {
  /** Such as `css` or `scss`. */
  lang: string;
  /** Where the text starts in its file, for a block inside a component. */
  firstLine?: number;
  /** Makes class names local, as in `.module.css`. */
  isModule?: boolean;
  /** The caller scopes the result and then calls `finishScopedCss`. */
  isScopedLater?: boolean;
}

export interface Styles {
  css: string;
  /** For a CSS module, the class list that each name maps to. */
  classes?: Record<string, string>;
}

const NAMES_FILES = /@import|url\(|image-set\(/i;

const runTailwind = async (css: string, context: LoadContext) =>
  (await import('./tailwind/generate.ts')).generateCss(css, context);

const runPostcss: typeof import('./postcss.ts').runPostcss = async (...args) =>
  (await import('./postcss.ts')).runPostcss(...args);

/** Turns a file's or a block's styles into self-contained plain CSS. */
export async function processStyles(text: string, source: StyleSource, context: LoadContext): Promise<Styles> {
  const { lang, firstLine = 1, isModule = false, isScopedLater = false } = source;
  const configSource = findPostcssConfig(context);
  const config = configSource
    ? await (await import('./postcss-config.ts')).loadPostcssConfig(configSource, context)
    : undefined;
  const hasTailwind = config?.hasTailwind || (hasTailwindPlugin(context.site) && isPlainCss(lang) && !isScopedLater);
  // Pad with line breaks, so that every tool reports the file's own line numbers.
  const padding = '\n'.repeat(firstLine - 1);
  let css = padding + text;
  if (!isPlainCss(lang)) css = await (await import('./preprocess.ts')).preprocess(css, lang, context);
  if (hasTailwind && mayUseTailwind(css)) css = await runTailwind(css, context);
  const needsPostcss = config?.plugins.length || isModule || NAMES_FILES.test(css);
  const styles = needsPostcss ? await runPostcss(css, { config, isModule }, context) : { css };
  return styles.css.startsWith(padding) ? { ...styles, css: styles.css.slice(padding.length) } : styles;
}

export const processCss = async (text: string, source: StyleSource, context: LoadContext): Promise<string> =>
  (await processStyles(text, source, context)).css;

/**
 * Tailwind's Vite plugin sees a component's styles only after they are scoped, so the rules that it adds are not
 * scoped.
 */
export async function finishScopedCss(scoped: string, context: LoadContext): Promise<string> {
  if (!hasTailwindPlugin(context.site) || !mayUseTailwind(scoped)) return scoped;
  const css = await runTailwind(scoped, context);
  return NAMES_FILES.test(css) ? (await runPostcss(css, {}, context)).css : css;
}
