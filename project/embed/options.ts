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

/** From this many pixels on, a fitted embed has its code beside its page. A column of text is narrower. */
export const FIT_BESIDE = 960;

/** A pane's bar, with its border. */
export const BAR_HEIGHT = 39;

/** Longer code scrolls. */
const MOST_FITTED_ROWS = 24;

/** The height of a code pane that shows this many rows. The measures are the editor's, with room for a scroll bar. */
export const codeHeight = (rows: number): number =>
  BAR_HEIGHT + 26 + Math.ceil(Math.min(rows, MOST_FITTED_ROWS) * 20.8);
