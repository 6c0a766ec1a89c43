// Brings an open page up to date without loading it again. This is done only when no script could tell the difference.
import { Idiomorph } from 'idiomorph';
import { MANAGED_STYLE, managedStyles, stylesIn } from './managed-styles.ts';

/**
 * Matches scripts, and other markup that takes effect only while a page is parsed. A false match does no harm: the page
 * is reloaded instead of patched.
 */
const ACTS_ON_LOAD =
  /<script(?![^>]*type="application\/(ld\+)?json")|<(iframe|object|embed|base|noscript)\b|\son[a-z]+=|shadowrootmode|http-equiv="?refresh/i;

const hasDoctype = (html: string) => /^\s*<!doctype/i.test(html);

function swapStyles(page: Document, html: string): boolean {
  const styles = managedStyles(page);
  return stylesIn(html).every(([id, css]) => {
    const style = styles.get(id);
    if (style && style.textContent !== css) style.textContent = css;
    return style;
  });
}

/** Returns whether the page now shows `after`. */
export function patchPage(page: Document, before: string, after: string): boolean {
  if (page.readyState === 'loading') return false;
  const withoutStyles = (html: string) => html.replace(MANAGED_STYLE, '$1');
  if (before !== after && withoutStyles(before) === withoutStyles(after)) return swapStyles(page, after);
  if (ACTS_ON_LOAD.test(before) || ACTS_ON_LOAD.test(after) || hasDoctype(before) !== hasDoctype(after)) return false;
  // The page's own parser, so that new nodes belong to its realm.
  const next = new page.defaultView!.DOMParser().parseFromString(after, 'text/html');
  // The library's default for a head keeps old elements in their old order, which would change the cascade.
  Idiomorph.morph(page.documentElement, next.documentElement, { head: { style: 'morph' }, restoreFocus: false });
  return true;
}
