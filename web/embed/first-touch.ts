/** These keys only move through the page, or are half of a shortcut. */
const PASSING_KEYS = /^(Tab|Shift|Control|Alt|Meta|CapsLock|Escape|Page(Up|Down))$/;

/**
 * Calls `touched` when the reader acts on an element. Scrolling past it with a finger, or tabbing through it, does not
 * count, and neither does following a link out of it.
 */
export function onTouch(element: HTMLElement, touched: () => void): void {
  const listener = (event: Event) => {
    if (event instanceof KeyboardEvent && PASSING_KEYS.test(event.key)) return;
    if (!event.composedPath().some((node) => node instanceof HTMLAnchorElement)) touched();
  };
  for (const type of ['click', 'keydown', 'input']) element.addEventListener(type, listener);
}
