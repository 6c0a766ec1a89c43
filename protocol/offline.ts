// The messages between the app and the service worker that lets it open offline, and how to wait for a service
// worker. Paths are relative to the deployment's root.

export const APP_WORKER_PATH = 'app-worker.js';
export const APP_FILES_PATH = 'app-files.json';

export interface AppFiles {
  /** Every file of this release whose name holds a hash of its content. */
  assets: string[];
  /** The assets that are worth fetching before they are needed. */
  ahead: string[];
}

/** Lists the files that a page has loaded. On a first visit, none of them went through the service worker. */
export interface KeepMessage {
  loaded: string[];
  /** Whether this is the page's first message, which makes the service worker check for a new release. */
  isFirst: boolean;
}

const REGISTER_MS = 15_000;

/** Waits for the registration's newest worker. */
export async function untilActive(registration: ServiceWorkerRegistration): Promise<void> {
  const worker = (registration.installing ?? registration.waiting ?? registration.active)!;
  while (worker.state !== 'activated') {
    if (worker.state === 'redundant') throw new Error('The service worker could not be installed.');
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
}

/** Resolves to nothing if the browser keeps a registration waiting. */
export const withinRegisterTime = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, REGISTER_MS))]);
