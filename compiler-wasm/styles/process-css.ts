import type { LoadContext } from '../site/feature.ts';
import { isPlainCss } from './languages.ts';
import { findPostcssConfig } from './find-postcss-config.ts';

export interface StyleSource {
  /** Such as `css` or `scss`. */
  lang: string;
  /** Where the text starts in its file, for a block inside a component. */
  firstLine?: number;
  /** Makes class names local, as in `.module.css`. */
  isModule?: boolean;
}

export interface Styles {
  css: string;
  /** Of a CSS module: the class list that each name stands for. */
  classes?: Record<string, string>;
}

const NAMES_FILES = /@import|url\(|image-set\(/i;

/** Turns a file's or a block's styles into plain CSS that stands on its own. */
export async function processStyles(text: string, source: StyleSource, context: LoadContext): Promise<Styles> {
  const { lang, firstLine = 1, isModule = false } = source;
  const config = findPostcssConfig(context);
  // With these in front, every tool counts lines as the file does.
  const padding = '\n'.repeat(firstLine - 1);
  let styles: Styles = { css: padding + text };
  if (!isPlainCss(lang)) styles.css = await (await import('./preprocess.ts')).preprocess(styles.css, lang, context);
  if (config || isModule || NAMES_FILES.test(styles.css))
    styles = await (await import('./postcss.ts')).runPostcss(styles.css, { config, isModule }, context);
  return styles.css.startsWith(padding) ? { ...styles, css: styles.css.slice(padding.length) } : styles;
}

export const processCss = async (text: string, source: StyleSource, context: LoadContext): Promise<string> =>
  (await processStyles(text, source, context)).css;
