// Sätteri's WebAssembly build, run without threads. It needs version 1 of emnapi, where Astro's compiler needs 2.
import { WASI } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync } from 'emnapi-core-1';
import { createContext } from 'emnapi-runtime-1';
import { isWasmCrash, napiLinking } from '../../../protocol/napi.ts';
import { ProjectError } from '../../core/problems/project-error.ts';

type Binding = Record<string, (...args: unknown[]) => unknown>;

export type CallSatteri = (name: string, args: unknown[]) => unknown;

const INITIAL_PAGES = 985;

const instantiate = (module: WebAssembly.Module) =>
  instantiateNapiModuleSync(module, {
    // Its declarations name the runtime by the package name that version 2 has here.
    context: createContext() as never,
    asyncWorkPoolSize: 0,
    wasi: new WASI({ version: 'preview1' }),
    ...napiLinking(INITIAL_PAGES),
  }).napiModule.exports as Binding;

export function satteriCaller(module: WebAssembly.Module): CallSatteri {
  let binding: Binding | undefined;
  return (name, args) => {
    // After a crash, Sätteri still tidies up what the old instance held.
    if (!binding && name === 'dropHandle') return;
    try {
      return (binding ??= instantiate(module))[name](...args);
    } catch (error) {
      if (!isWasmCrash(error)) throw error;
      binding = undefined;
      throw new ProjectError(`The Markdown engine crashed on this file: ${(error as Error).message}`, {
        title: 'MarkdownError',
        hint: 'Very deep nesting can do this. The engine has been started again, so other files still work.',
      });
    }
  };
}
