import wasmPath from '@astrojs/compiler-binding-wasm32-wasi/astro.wasm32-wasi.wasm';
import { createContext } from '@emnapi/runtime';
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModule } from '@napi-rs/wasm-runtime';
import { isWasmCrash, napiLinking } from '../../../protocol/napi.ts';
import type { Reporter } from '../../core/reporter.ts';
import type { Assets, AstroCompiler, Tools } from '../../core/surroundings.ts';
import type { Platform } from '../platform.ts';
import { toolCrash } from './tool-crash.ts';

const INITIAL_PAGES = 981;

/** The package's own loader starts a pool of threads, which would need cross-origin isolation. */
async function instantiate(module: WebAssembly.Module): Promise<AstroCompiler> {
  const { napiModule } = await instantiateNapiModule(module, {
    context: createContext(),
    asyncWorkPoolSize: 0,
    plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
    wasi: new WASI({ version: 'preview1' }),
    ...napiLinking(INITIAL_PAGES),
  });
  return napiModule.exports;
}

export function astroCompilerRunner(
  assets: Assets,
  reporter: Reporter,
  offered: Platform['compiler'],
): Tools['withAstroCompiler'] {
  const module = offered.then((compiled) => compiled ?? assets.compileWasm(wasmPath));
  let instance: Promise<AstroCompiler> | undefined;
  return async (work) => {
    const compiler = await (instance ??= reporter.withTask("Loading Astro's compiler", () => module.then(instantiate)));
    try {
      return work(compiler);
    } catch (error) {
      if (!isWasmCrash(error)) throw error;
      instance = undefined;
      throw toolCrash('compiler', error);
    }
  };
}
