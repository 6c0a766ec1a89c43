import type { StoredPageView } from './stored-page.ts';

/** If the stored page is slow to come, the rest waits no longer than this. */
const LONGEST_MS = 400;

/**
 * Resolves when the stored page of a preview is there, or at once if it has none. The sandbox and the editor wait for
 * this, because their start takes all of a small machine's time, and would hold the stored page back by a second.
 */
export function headStart(preview: Element): Promise<unknown> | undefined {
  const cover = preview.querySelector<StoredPageView>('orrery-stored-page');
  if (!cover?.source || cover.isSettled) return;
  return new Promise((resolve) => {
    cover.addEventListener('settled', resolve, { once: true });
    setTimeout(resolve, LONGEST_MS);
  });
}
