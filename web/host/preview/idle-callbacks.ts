import type { PageWindow } from './capture-navigation.ts';

const LONGEST_WAIT_MS = 1000;

/**
 * Chromium sometimes gives the preview no idle time until it next draws it, and a `client:idle` island then stays dead.
 * So an idle callback that names no timeout gets one.
 */
export function limitIdleWaits(page: PageWindow): void {
  // Safari has no idle callbacks.
  if (!page.requestIdleCallback) return;
  page.requestIdleCallback = new Proxy(page.requestIdleCallback, {
    apply: (native, self, [callback, options]) =>
      Reflect.apply(native, self, [callback, { timeout: options?.timeout || LONGEST_WAIT_MS }]),
  });
}
