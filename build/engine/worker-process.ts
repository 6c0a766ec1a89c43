/**
 * The global `process` tells project code that it is on Node. With this as esbuild's `define`, a bundle sees one that
 * does not, and so keeps to its code for browsers. `compiler-wasm/entries/globals.ts` provides it.
 */
export const WORKER_PROCESS = { process: '__orreryProcess', 'globalThis.process': '__orreryProcess' };
