import type { LoadContext } from '../site/feature.ts';

export interface StyleSource {
  /** Such as `css` or `scss`. */
  lang: string;
  /** Where the text starts in its file, for a block inside a component. */
  firstLine?: number;
}

/** Turns a file's or a block's styles into plain CSS that stands on its own. */
export async function processCss(css: string, _source: StyleSource, _context: LoadContext): Promise<string> {
  return css;
}
