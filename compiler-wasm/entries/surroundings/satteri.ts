// Sätteri's WebAssembly build, run without threads. It needs version 1 of emnapi, where Astro's compiler needs 2.
import { WASI } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync } from 'emnapi-core-1';
import { createContext } from 'emnapi-runtime-1';
import { isWasmCrash, napiLinking } from '../../../protocol/napi.ts';
import { ProjectError } from '../../core/problems/project-error.ts';

type Binding = Record<string, (...args: unknown[]) => unknown>;

export type CallSatteri = (name: string, args: unknown[]) => unknown;

/** What the build that comes with Orrery needs. */
const INITIAL_PAGES = 985;

const instantiate = (module: WebAssembly.Module, initialPages: number) =>
  instantiateNapiModuleSync(module, {
    // Version 1's types import the runtime by a package name that resolves to version 2 here.
    context: createContext() as never,
    asyncWorkPoolSize: 0,
    wasi: new WASI({ version: 'preview1' }),
    ...napiLinking(initialPages),
  }).napiModule.exports as Binding;

export function satteriCaller(module: WebAssembly.Module, initialPages = INITIAL_PAGES): CallSatteri {
  let binding: Binding | undefined;
  return (name, args) => {
    // After a crash, Sätteri still tries to drop handles that belonged to the old instance.
    if (!binding && name === 'dropHandle') return;
    try {
      return (binding ??= instantiate(module, initialPages))[name](...args);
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
