/** Takes a computed colour, in any of the forms that browsers give. */
export function isLight(color: string): boolean {
  const [first = 0, second = 0, third = 0] = color.match(/(?<=[( ])-?[\d.]+/g)?.map(Number) ?? [];
  if (color.startsWith('ok')) return first > 0.6;
  if (color.startsWith('l')) return first > 55;
  return 0.3 * first + 0.59 * second + 0.11 * third > (color.startsWith('rgb') ? 135 : 0.53);
}

/**
 * Works out the page's colour scheme from its text: light text means a dark page. This holds whether the page's theme
 * comes from a class, a media query or `color-scheme`.
 */
export const schemeAround = (element: Element): 'light' | 'dark' =>
  isLight(getComputedStyle(element).color) ? 'dark' : 'light';

/**
 * Makes an element that calls `onChange` when the page's text colour changes. No event reports a change of style, so
 * the element has a very short colour transition, whose end does fire an event.
 */
export function schemeProbe(onChange: () => void): HTMLElement {
  const probe = document.createElement('span');
  probe.style.cssText = 'position:absolute;transition:color 1ms';
  probe.addEventListener('transitionend', onChange);
  return probe;
}
