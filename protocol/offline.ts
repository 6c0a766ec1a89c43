// The messages between the app and the service worker that lets it open offline. Paths are relative to the deployment's
// root.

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
