import type * as Binding from '@astrojs/compiler-binding';
import wasmPath from '@astrojs/compiler-binding-wasm32-wasi/astro.wasm32-wasi.wasm';
import { createContext } from '@emnapi/runtime';
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModule } from '@napi-rs/wasm-runtime';
import { ProjectError } from '../problems/project-error.ts';
import { withTask } from '../reporter.ts';
import { compileWasm } from './assets.ts';
import { isWasmCrash, napiLinking } from './napi.ts';

export type AstroCompiler = Pick<typeof Binding, 'compileAstroSync' | 'extractStylesSync' | 'parseAstroSync'>;

let compilerModule: Promise<WebAssembly.Module>;

/** The host frame compiles the module while the engine loads, and gives `null` if it could not. */
export function offerCompiler(offered: Promise<WebAssembly.Module | null>): void {
  compilerModule = offered.then((module) => module ?? compileWasm(wasmPath));
}

const INITIAL_PAGES = 981;

/** The stock loader starts a pool of threads, which needs cross-origin isolation. */
async function instantiate(): Promise<AstroCompiler> {
  const { napiModule } = await instantiateNapiModule(await compilerModule, {
    context: createContext(),
    asyncWorkPoolSize: 0,
    plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
    wasi: new WASI({ version: 'preview1' }),
    ...napiLinking(INITIAL_PAGES),
  });
  return napiModule.exports;
}

let instance: Promise<AstroCompiler> | undefined;

export const loadAstroCompiler = (): Promise<AstroCompiler> =>
  (instance ??= withTask("Loading Astro's compiler", instantiate));

/** A crash leaves the compiler's memory in doubt, so the next file gets a new instance. */
export async function withAstroCompiler<Result>(work: (compiler: AstroCompiler) => Result): Promise<Result> {
  const compiler = await loadAstroCompiler();
  try {
    return work(compiler);
  } catch (error) {
    if (!isWasmCrash(error)) throw error;
    instance = undefined;
    throw new ProjectError(`Astro's compiler crashed on this file: ${(error as Error).message}`, {
      title: 'CompilerError',
      hint: 'Very deep nesting can do this. The compiler has been started again, so other files still work.',
    });
  }
}
