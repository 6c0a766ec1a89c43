import DOMPurify from 'dompurify';

/**
 * Only tags for prose are allowed. None of them runs code, takes input, loads a document or could be styled to look
 * like the player.
 */
const ALLOWED_TAGS =
  `a abbr b blockquote br caption code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i
  img ins kbd li mark ol p pre q s samp small span strong sub summary sup table tbody td tfoot th thead tr ul var`.split(
    /\s+/,
  );
const ALLOWED_ATTR = 'align alt class colspan height href lang open rowspan src start title width'.split(' ');

/** A tutorial may come from anywhere, so its HTML is cleaned when it is shown, not when it is built. */
export function lessonFragment(html: string): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(html, {
      ALLOWED_TAGS,
      ALLOWED_ATTR,
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const element of fragment.querySelectorAll(':not(code)[class]')) element.removeAttribute('class');
  for (const link of fragment.querySelectorAll<HTMLAnchorElement>('a:not([href^="#"])')) {
    Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
  }
  for (const scrolling of fragment.querySelectorAll<HTMLElement>('pre, table')) scrolling.tabIndex = 0;
  // The lesson's title is an h2, so the text's own headings start at 3.
  const headings = [...fragment.querySelectorAll('h1, h2, h3, h4, h5, h6')];
  const levelOf = (heading: Element) => Number(heading.tagName[1]);
  const shift = 3 - Math.min(...headings.map(levelOf));
  for (const heading of headings) {
    const shifted = document.createElement(`h${Math.min(6, levelOf(heading) + shift)}`);
    shifted.append(...heading.childNodes);
    heading.replaceWith(shifted);
  }
  return fragment;
}
