import { APP_WORKER_PATH, type KeepMessage } from '../../../protocol/offline.ts';
import { deploymentUrl } from '../../sandbox/deployment-url.ts';

/** Asks the app's service worker to keep the app's files, so that the next visit needs no network. */
export async function keepForOffline(): Promise<void> {
  // Inside a frame, this page may be on a sandbox's origin, where the preview's service worker must not be replaced.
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
