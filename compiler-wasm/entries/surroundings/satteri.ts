// Sätteri's WebAssembly build, run without threads. Each release needs the major version of emnapi that it was built
// for.
import { createContext } from '@emnapi/runtime';
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModuleSync } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync as instantiateWithEmnapi1 } from 'emnapi-core-1';
import { createContext as createEmnapi1Context } from 'emnapi-runtime-1';
import { isWasmCrash, napiLinking } from '../../../protocol/napi.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { NapiBuild } from '../../core/surroundings.ts';

type Binding = Record<string, (...args: unknown[]) => unknown>;

export type CallSatteri = (name: string, args: unknown[]) => unknown;

const SHIPPED_BUILD: NapiBuild = { emnapiMajor: 1, initialPages: 985 };

function instantiate(module: WebAssembly.Module, { emnapiMajor, initialPages }: NapiBuild): Binding {
  const options = { asyncWorkPoolSize: 0, wasi: new WASI({ version: 'preview1' }), ...napiLinking(initialPages) };
  const { napiModule } =
    emnapiMajor === 1
      ? // Version 1's types import the runtime by a package name that resolves to version 2 here.
        instantiateWithEmnapi1(module, { ...options, context: createEmnapi1Context() as never })
      : instantiateNapiModuleSync(module, {
          ...options,
          context: createContext(),
          plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
        });
  return napiModule.exports as Binding;
}

export function satteriCaller(module: WebAssembly.Module, build = SHIPPED_BUILD): CallSatteri {
  let binding: Binding | undefined;
  return (name, args) => {
    // After a crash, Sätteri still tries to drop handles that belonged to the old instance.
    if (!binding && name === 'dropHandle') return;
    try {
      return (binding ??= instantiate(module, build))[name](...args);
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
