import type { Assets } from '../../core/surroundings.ts';
// The package's own entry would fetch its WebAssembly by a URL that a bundle does not keep.
import init, { compress, decompress } from '../../../node_modules/brotli-wasm/pkg.web/brotli_wasm.js';
import wasmPath from '../../../node_modules/brotli-wasm/pkg.web/brotli_wasm_bg.wasm';

export interface Brotli {
  compress(bytes: Uint8Array, options: { quality: number }): Uint8Array;
  decompress(bytes: Uint8Array): Uint8Array;
}

export async function loadBrotli(assets: Assets): Promise<Brotli> {
  // The package has types for its .wasm file, but the engine's build turns that import into a path.
  await init(await assets.compileWasm(wasmPath as unknown as string));
  return { compress, decompress };
}
