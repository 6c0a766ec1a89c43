// Runs the WebAssembly build of a native addon, without threads. Each build needs the major of emnapi that it was
// linked with.
import { createContext } from '@emnapi/runtime';
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModuleSync } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync as instantiateWithVersion1 } from 'emnapi-core-1';
import { createContext as createVersion1Context } from 'emnapi-runtime-1';
import { isWasmCrash, napiLinking } from '../../../protocol/napi.ts';
import type { AddonBuild } from '../../core/surroundings.ts';
import { toolCrash } from './tool-crash.ts';

type Binding = Record<string, (...args: unknown[]) => unknown>;

type Build = Omit<AddonBuild, 'wasm'>;

export type CallAddon = (name: string, args: unknown[]) => unknown;

function instantiate(module: WebAssembly.Module, { initialPages, emnapi }: Build): Binding {
  const options = { asyncWorkPoolSize: 0, wasi: new WASI({ version: 'preview1' }), ...napiLinking(initialPages) };
  const { napiModule } =
    emnapi === 1
      ? // Version 1's types import the runtime by a package name that resolves to version 2 here.
        instantiateWithVersion1(module, { ...options, context: createVersion1Context() as never })
      : instantiateNapiModuleSync(module, {
          ...options,
          context: createContext(),
          plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
        });
  return napiModule.exports;
}

export function addonCaller(module: WebAssembly.Module, build: Build): CallAddon {
  let binding: Binding | undefined;
  return (name, args) => {
    // After a crash, Sätteri still tries to drop handles that belonged to the old instance.
    if (!binding && name === 'dropHandle') return;
    try {
      return (binding ??= instantiate(module, build))[name](...args);
    } catch (error) {
      if (!isWasmCrash(error)) throw error;
      binding = undefined;
      throw toolCrash(build.tool, error);
    }
  };
}
