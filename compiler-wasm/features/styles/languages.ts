import type { LoadContext } from '../../core/site/feature.ts';

export type Preprocessor = (text: string, options: Record<string, unknown>, context: LoadContext) => Promise<string>;

const STYLESHEET = /\.(css|scss|sass|less|styl|stylus|pcss|postcss)$/;

/** Returns a stylesheet's language, such as `scss`, or undefined for a file that is not a stylesheet. */
export const styleLanguage = (path: string): string | undefined => STYLESHEET.exec(path)?.[1];

export const isPlainCss = (lang: string): boolean => ['css', 'pcss', 'postcss'].includes(lang);
