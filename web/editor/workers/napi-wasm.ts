// Each worker's build picks the version of the runtime that its WebAssembly was made for.
import { createContext } from '@emnapi/runtime';
import * as runtime from '@napi-rs/wasm-runtime';
import { fetchDeployed } from '../../../protocol/deployed-files.ts';
import { napiLinking } from '../../../protocol/napi.ts';

/** In pages of 64 KiB. The packages' own loaders take four times as much to begin with. */
const INITIAL_PAGES = 1024;

export async function download(url: URL): Promise<Response> {
  const response = await fetchDeployed(url);
  if (!response.ok) throw new Error(`${url.pathname} could not be loaded (status ${response.status}).`);
  return response;
}

/** Loads one function of a Rust addon. A crash leaves its memory in doubt, so the next call gets a new instance. */
export async function loadAddonFunction<Call extends (...args: never[]) => unknown>(
  url: URL,
  name: string,
  plugins?: unknown[],
): Promise<Call> {
  const module = await WebAssembly.compile(await (await download(url)).arrayBuffer());
  const instantiate = (): Call =>
    runtime.instantiateNapiModuleSync(module, {
      context: createContext(),
      asyncWorkPoolSize: 0,
      plugins,
      wasi: new runtime.WASI({ version: 'preview1' }),
      ...napiLinking(INITIAL_PAGES),
    }).napiModule.exports[name];
  let call: Call | undefined;
  return ((...args) => {
    try {
      return (call ??= instantiate())(...args);
    } catch (error) {
      call = undefined;
      throw error;
    }
  }) as Call;
}
