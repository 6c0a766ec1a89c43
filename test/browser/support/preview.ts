import type { Frame, Page } from 'playwright-core';

export const previewOf = (page: Page) => page.frames().findLast((frame) => frame.name() === 'orrery-preview');

export const SHARED_EVERYWHERE = { preview: true, host: true, engine: true, thread: true };

/** Which of the preview, its host frame, the engine's worker and a worker of that worker have shared memory. */
export async function sharedMemoryIn(preview: Frame) {
  const worker = preview
    .page()
    .workers()
    .findLast((worker) => worker.url().startsWith(new URL(preview.url()).origin))!;
  return {
    ...(await preview.evaluate(() => ({ preview: crossOriginIsolated, host: parent.crossOriginIsolated }))),
    ...(await worker.evaluate(async () => {
      const thread = new Worker(URL.createObjectURL(new Blob(['onmessage = ({ data }) => postMessage(data[0] = 1)'])));
      const shared = new Int32Array(new SharedArrayBuffer(4));
      await new Promise((resolve) => ((thread.onmessage = resolve), thread.postMessage(shared)));
      return { engine: crossOriginIsolated, thread: shared[0] === 1 };
    })),
  };
}
