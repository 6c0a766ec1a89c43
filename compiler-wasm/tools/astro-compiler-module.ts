import path from '@astrojs/compiler-binding-wasm32-wasi/astro.wasm32-wasi.wasm';
import { compileWasm } from './assets.ts';

/** Apart from its users, so that it downloads and compiles while they are still on their way. */
export const compilerModule: Promise<WebAssembly.Module> = compileWasm(path);

// Whoever awaits it reports the failure.
compilerModule.catch(() => {});
