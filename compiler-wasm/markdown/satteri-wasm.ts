// Sätteri's WebAssembly build, run without threads. It needs version 1 of emnapi, where Astro's compiler needs 2.
import path from '@bruits/satteri-wasm32-wasi/satteri_napi.wasm32-wasi.wasm';
import { WASI } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync } from 'emnapi-core-1';
import { createContext } from 'emnapi-runtime-1';
import { ProjectError } from '../problems/project-error.ts';
import { withTask } from '../reporter.ts';
import { compileWasm } from '../tools/assets.ts';
import { isWasmCrash, napiLinking } from '../tools/napi.ts';

type Binding = Record<string, (...args: unknown[]) => unknown>;

const INITIAL_PAGES = 985;

let download: Promise<void> | undefined;
let module: WebAssembly.Module;
let binding: Binding | undefined;

/** Must have finished before anything in the `satteri` package is called. */
export const loadSatteri = (): Promise<void> =>
  (download ??= withTask('Loading the Markdown engine', () => compileWasm(path)).then(
    (compiled) => void (module = compiled),
    (error) => {
      download = undefined;
      throw error;
    },
  ));

const instantiate = () =>
  instantiateNapiModuleSync(module, {
    // Its declarations name the runtime by the package name that version 2 has here.
    context: createContext() as never,
    asyncWorkPoolSize: 0,
    wasi: new WASI({ version: 'preview1' }),
    ...napiLinking(INITIAL_PAGES),
  }).napiModule.exports as Binding;

export function callSatteri(name: string, args: unknown[]): unknown {
  // After a crash, Sätteri still tidies up what the old instance held.
  if (!binding && name === 'dropHandle') return;
  try {
    return (binding ??= instantiate())[name](...args);
  } catch (error) {
    if (!isWasmCrash(error)) throw error;
    binding = undefined;
    throw new ProjectError(`The Markdown engine crashed on this file: ${(error as Error).message}`, {
      title: 'MarkdownError',
      hint: 'Very deep nesting can do this. The engine has been started again, so other files still work.',
    });
  }
}
