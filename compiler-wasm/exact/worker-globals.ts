/**
 * The globals by which packages tell a browser's worker from Node. The exact engine deletes them, and its build points
 * its own uses of them at copies.
 */
export const WORKER_GLOBALS = [
  'self',
  'location',
  'importScripts',
  'postMessage',
  'Worker',
  'WorkerGlobalScope',
  'DedicatedWorkerGlobalScope',
  'XMLHttpRequest',
  'caches',
  'indexedDB',
];

/** The global that holds the copies. */
export const COPIES = '__orreryWorker';
