import type { Loading } from '../project/embed/options.ts';

export interface OrreryMarkdownOptions {
  /** The URL of an Orrery deployment. If it is given, each page that has an embed loads `orrery.js` from there. */
  site?: string;
  /**
   * Runs each embed's code during the build, with the build's permissions, and stores its first page in the embed, which
   * then shows that page at once.
   */
  storePages?: boolean;
  /** Where stored pages are kept between builds. The default is Astro's `cacheDir`, or else `node_modules/.cache`. */
  cacheDir?: string;
  /** Where an embed's npm packages come from. The default is the registry that npm uses. */
  registry?: string;
  /** Sizes each embed to its code and its page, in the site's colours, and keeps a reader's edits in the tab. */
  fit?: boolean;
  /** Gives a page without styles of its own the reader's colour scheme and a plain font. The default is `fit`. */
  baseStyle?: boolean;
  /** When an embed starts, unless its fence says so. */
  loading?: Loading;
}
