/** The values of the options that have a fixed set. The first is the default. */
export const CHOICES = {
  layout: ['split', 'stacked', 'preview', 'code'],
  theme: ['auto', 'light', 'dark'],
  loading: ['lazy', 'click', 'eager', 'demand'],
} as const;

export type Layout = (typeof CHOICES.layout)[number];
export type Theme = (typeof CHOICES.theme)[number];
export type Loading = (typeof CHOICES.loading)[number];

export const DEFAULT_HEIGHT = '420px';

/** A bare number counts pixels. */
export const heightOf = (height: string): string => (/^[\d.]+$/.test(height) ? `${height}px` : height);

/** Gives an embed its final size before the script has loaded, so that the page does not shift. */
export const placeholderStyle = (height = DEFAULT_HEIGHT): string =>
  `display:block;height:${heightOf(height)};overflow:auto`;
