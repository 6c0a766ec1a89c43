/** Takes a computed colour, in any of the forms that browsers give. */
export function isLight(color: string): boolean {
  const [first = 0, second = 0, third = 0] = color.match(/(?<=[( ])-?[\d.]+/g)?.map(Number) ?? [];
  if (color.startsWith('ok')) return first > 0.6;
  if (color.startsWith('l')) return first > 55;
  return 0.3 * first + 0.59 * second + 0.11 * third > (color.startsWith('rgb') ? 135 : 0.53);
}

/** Light text means a dark page, whether a class, a media query or `color-scheme` made it so. */
export const schemeAround = (element: Element): 'light' | 'dark' =>
  isLight(getComputedStyle(element).color) ? 'dark' : 'light';

/** An element that inherits the page's text colour. No event reports a change of style, but a transition's end does. */
export function schemeProbe(onChange: () => void): HTMLElement {
  const probe = document.createElement('span');
  probe.style.cssText = 'position:absolute;transition:color 1ms';
  probe.addEventListener('transitionend', onChange);
  return probe;
}
