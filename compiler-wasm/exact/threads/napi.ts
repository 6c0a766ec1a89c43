// What an addon's main instance and its threads share: each needs the major of emnapi that the addon was linked with.
import { WASI, emnapiAsyncWorkPlugin, emnapiTSFNPlugin, instantiateNapiModuleSync } from '@napi-rs/wasm-runtime';
import { instantiateNapiModuleSync as instantiateWithVersion1 } from 'emnapi-core-1';
import { createLogReader, type Change } from './log-reader.ts';

export interface ThreadSetup {
  log: SharedArrayBuffer;
  emnapi: 1 | 2;
  env: Record<string, string>;
}

/** What a thread sends, apart from emnapi's own messages. */
export type ThreadMessage =
  | { type: 'ready' }
  | { type: 'print'; text: string; isError: boolean }
  /** The thread waits until the first word of `answer` is set. The words after it spell an error's code. */
  | { type: 'change'; change: Change; answer: Int32Array };

interface Instance extends ThreadSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  change(change: Change): void;
  print(text: string, isError: boolean): void;
}

export function instantiate({ module, memory, log, emnapi, env, change, print }: Instance, options: object) {
  const wasi = new WASI({
    version: 'preview1',
    fs: createLogReader(log, change),
    env,
    preopens: { '/': '/' },
    print: (text: string) => print(text, false),
    printErr: (text: string) => print(text, true),
  });
  const overwriteImports = (imports: WebAssembly.Imports) => ({
    ...imports,
    env: { ...imports.env, ...imports.napi, ...imports.emnapi, memory },
  });
  const shared = { wasi, overwriteImports, ...options };
  return emnapi === 1
    ? instantiateWithVersion1(module, shared as never)
    : instantiateNapiModuleSync(module, { ...shared, plugins: [emnapiAsyncWorkPlugin, emnapiTSFNPlugin] } as never);
}
