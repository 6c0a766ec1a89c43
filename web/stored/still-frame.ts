import { BASE_STYLE } from '../../protocol/base-style.ts';
import type { StoredPage } from '../../project/stored/format.ts';

/**
 * Anyone may have written a stored page. The frame's sandbox keeps it from running scripts, and these tags, which come
 * before it, keep it from loading frames and from following its links.
 */
const RULES =
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: https:; font-src data: https:; ` +
  `style-src 'unsafe-inline' data: https:"><base target="_blank">`;

/** The frame inherits the embedding page's policy. If that forbids `<style>`, the page would show without its styles. */
function allowsStyles(root: ShadowRoot): boolean {
  const style = root.appendChild(Object.assign(document.createElement('style'), { textContent: ':host{}' }));
  const isAllowed = Boolean(style.sheet);
  style.remove();
  return isAllowed;
}

function preferredScheme(element: Element): string {
  const { colorScheme } = getComputedStyle(element);
  if (colorScheme === 'light' || colorScheme === 'dark') return colorScheme;
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

/** Makes the frame that shows a stored page in `root`. Gives nothing if the page would not look right there. */
export function stillFrame(
  { html, scheme }: StoredPage,
  root: ShadowRoot,
  baseStyle: boolean,
): HTMLIFrameElement | undefined {
  if ((scheme && scheme !== preferredScheme(root.host)) || !allowsStyles(root)) return;
  const frame = Object.assign(document.createElement('iframe'), { name: 'orrery-stored', title: 'Stored preview' });
  frame.setAttribute('sandbox', '');
  frame.tabIndex = -1;
  try {
    frame.srcdoc = RULES + (baseStyle ? `<style data-orrery>${BASE_STYLE}</style>` : '') + html;
  } catch {
    // The embedding page's policy asks for Trusted Types.
    return;
  }
  // A page with no background of its own is white in a tab. Until it is there, white would flash in a dark theme.
  frame.onload = () => (frame.style.background = 'white');
  return frame;
}
