import type * as Binding from '@astrojs/compiler-binding';
import { createContext } from '@emnapi/runtime';
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModule } from '@napi-rs/wasm-runtime';
import { ProjectError } from '../problems/project-error.ts';
import { withTask } from '../reporter.ts';
import { compilerModule } from './astro-compiler-module.ts';

export type AstroCompiler = Pick<typeof Binding, 'compileAstroSync' | 'extractStylesSync' | 'parseAstroSync'>;

/** In pages of 64 KiB. The least that the module accepts, and 1 GiB. */
const MEMORY = { initial: 981, maximum: 16_384, shared: true };

/** The stock loader starts a pool of threads, which needs cross-origin isolation. */
async function instantiate(): Promise<AstroCompiler> {
  const { napiModule } = await instantiateNapiModule(await compilerModule, {
    context: createContext(),
    asyncWorkPoolSize: 0,
    plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
    wasi: new WASI({ version: 'preview1' }),
    overwriteImports: (imports: WebAssembly.Imports) => ({
      ...imports,
      env: { ...imports.env, ...imports.napi, ...imports.emnapi, memory: new WebAssembly.Memory(MEMORY) },
    }),
    beforeInit({ instance }: WebAssembly.WebAssemblyInstantiatedSource) {
      for (const [name, register] of Object.entries(instance.exports))
        if (name.startsWith('__napi_register__')) (register as () => void)();
    },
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
    if (!(
      error instanceof WebAssembly.RuntimeError ||
      error instanceof RangeError ||
      (error as Error).name === 'InternalError'
    ))
      throw error;
    instance = undefined;
    throw new ProjectError(`Astro's compiler crashed on this file: ${(error as Error).message}`, {
      title: 'CompilerError',
      hint: 'Very deep nesting can do this. The compiler has been started again, so other files still work.',
    });
  }
}
