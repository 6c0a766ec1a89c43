/**
 * The global `process` tells project code that it runs on Node. With this as esbuild's `define`, a bundle sees a
 * `process` that does not claim to be Node, and so uses its browser code. `compiler-wasm/entries/globals.ts` provides
 * that object.
 */
export const WORKER_PROCESS = { process: '__orreryProcess', 'globalThis.process': '__orreryProcess' };
