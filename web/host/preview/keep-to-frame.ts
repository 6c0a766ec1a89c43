// Until the user is in the preview, a page's scripts may not take the focus from the page around it, or scroll that page.
import type { PageWindow } from './capture-navigation.ts';

/** How far to scroll so that the span from `start` to `end` takes its place in the view from `from` to `to`. */
function distance(place: ScrollLogicalPosition, start: number, end: number, from: number, to: number): number {
  const [toStart, toEnd] = [start - from, end - to];
  if (place === 'center') return (toStart + toEnd) / 2;
  if (place !== 'nearest') return place === 'start' ? toStart : toEnd;
  if (toStart * toEnd <= 0) return 0;
  return Math.abs(toStart) < Math.abs(toEnd) ? toStart : toEnd;
}

/** Like `scrollIntoView`, but it stops at the page's own viewport. */
function scrollWithin(page: PageWindow, target: Element, options: boolean | ScrollIntoViewOptions = true): void {
  const { block = options ? 'start' : 'end', inline = 'nearest' } = Object(options) as ScrollIntoViewOptions;
  const parentOf = (node: Element) => node.parentElement ?? (node.getRootNode() as ShadowRoot).host;
  const { scrollMarginTop, scrollMarginBottom } = page.getComputedStyle(target);
  for (let box = parentOf(target); box; box = parentOf(box)) {
    const isViewport = box === page.document.scrollingElement;
    const { x, y } = isViewport ? { x: 0, y: 0 } : box.getBoundingClientRect();
    const [viewLeft, viewTop] = [x + box.clientLeft, y + box.clientTop];
    const { top, bottom, left, right } = target.getBoundingClientRect();
    const [start, end] = [top - parseFloat(scrollMarginTop), bottom + parseFloat(scrollMarginBottom)];
    box.scrollBy({
      top: distance(block, start, end, viewTop, viewTop + box.clientHeight),
      left: distance(inline, left, right, viewLeft, viewLeft + box.clientWidth),
    });
  }
}

export function keepToFrame(page: PageWindow): void {
  /**
   * The element that asked for the focus while the user was elsewhere. The page's scripts see it as `activeElement`,
   * and it really gets the focus when the user tabs into the preview.
   */
  let waiting: HTMLElement | undefined;

  function whileAway<Target>(prototype: Target, name: keyof Target, instead: (self: never, option: never) => void) {
    prototype[name] = new Proxy(prototype[name] as (...args: unknown[]) => unknown, {
      apply: (native, self, args) =>
        document.hasFocus() ? Reflect.apply(native, self, args) : instead(self as never, args[0] as never),
    }) as Target[keyof Target];
  }

  for (const { prototype } of [page.HTMLElement, page.SVGElement]) {
    whileAway(prototype, 'focus', (element: HTMLElement, options?: FocusOptions) => {
      waiting = element;
      if (!options?.preventScroll) scrollWithin(page, element, { block: 'nearest' });
    });
  }
  for (const { prototype } of [page.HTMLInputElement, page.HTMLTextAreaElement]) {
    whileAway(prototype, 'select', (field: HTMLInputElement) => {
      if (field.selectionStart !== null) field.setSelectionRange(0, field.value.length);
    });
  }
  whileAway(page, 'focus', () => {});
  whileAway(page.Element.prototype, 'scrollIntoView', (element: Element, options?: ScrollIntoViewOptions) =>
    scrollWithin(page, element, options),
  );
  Object.defineProperty(page.document, 'activeElement', {
    configurable: true,
    get: () => (waiting?.isConnected ? waiting : Reflect.get(page.Document.prototype, 'activeElement', page.document)),
  });
  page.addEventListener('focus', () => {
    const element = waiting;
    waiting = undefined;
    element?.focus({ preventScroll: true });
  });
}
