// Between the app and the service worker that lets it open offline. Paths are from the site's root.

export const APP_WORKER_PATH = 'app-worker.js';
export const APP_FILES_PATH = 'app-files.json';

export interface AppFiles {
  /** Every file of this release whose name holds a hash of its content. */
  assets: string[];
  /** Those worth fetching before they are needed. */
  ahead: string[];
}

/** Names what a page has loaded. On a first visit, none of it went through the worker. */
export interface KeepMessage {
  loaded: string[];
  /** The page's first message, on which the worker looks for a new release. */
  isFirst: boolean;
}
