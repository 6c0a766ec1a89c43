import type { Frame, Page } from 'playwright-core';

export const previewOf = (page: Page) => page.frames().findLast((frame) => frame.name() === 'orrery-preview');

/** Whether the preview, its host frame and the engine's worker are all isolated, and within each other's reach. */
export async function isIsolated(preview: Frame): Promise<boolean> {
  const worker = preview
    .page()
    .workers()
    .findLast((worker) => worker.url().includes('/boot-'))!;
  return (
    (await preview.evaluate(() => crossOriginIsolated && parent.crossOriginIsolated)) &&
    worker.evaluate(() => crossOriginIsolated)
  );
}
