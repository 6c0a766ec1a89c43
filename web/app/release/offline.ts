import { APP_WORKER_PATH, type KeepMessage } from '../../../protocol/offline.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

/** Has the app's files kept, so that the next visit needs no network. */
export async function keepForOffline(): Promise<void> {
  // In a frame this may be a sandbox's origin, whose scope belongs to the preview's service worker.
  if (window !== top) return;
  try {
    await navigator.serviceWorker.register(new URL(APP_WORKER_PATH, deploymentUrl()));
    const { active } = await navigator.serviceWorker.ready;
    let isFirst = true;
    new PerformanceObserver((entries) => {
      const loaded = entries.getEntries().map(({ name }) => name);
      active?.postMessage({ loaded, isFirst } satisfies KeepMessage);
      isFirst = false;
    }).observe({ type: 'resource', buffered: true });
  } catch {
    // Without service workers the app still works online, and the preview says what else is missing.
  }
}
