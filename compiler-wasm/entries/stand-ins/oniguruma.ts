// Shiki's regular expression engine, as a file of its own rather than base64 in a script.
import path from 'shiki/onig.wasm';
import { thread } from '../thread.ts';

export default async (imports: WebAssembly.Imports): Promise<WebAssembly.Instance> =>
  WebAssembly.instantiate(await thread.assets.compileWasm(path), imports);
