import { downloadFailure } from '../../protocol/engine.ts';
import { ProjectError } from '../problems/project-error.ts';

/** The browser's own `fetch`. Project code gets one that also reaches the project's site. */
export const networkFetch: typeof fetch = globalThis.fetch.bind(globalThis);

function downloadError(url: URL, cause: unknown): ProjectError {
  const { message, title, hint, retry } = downloadFailure(
    `${url.pathname.split('/').at(-1)}: ${(cause as Error).message}`,
  );
  return new ProjectError(message, { title, hint, retry });
}

/** Downloads and reads a file of the site. `path` is relative to the engine's own folder, `__orrery/assets/`. */
export async function readAsset<Result>(path: string, read: (response: Response) => Promise<Result>): Promise<Result> {
  const url = new URL(path, import.meta.url);
  try {
    const response = await networkFetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await read(response);
  } catch (error) {
    throw downloadError(url, error);
  }
}

/** Evaluates a module of the site that is not part of the engine's bundle. */
export function importAsset<Exports>(path: string): Promise<Exports> {
  const url = new URL(path, import.meta.url);
  return import(url.href).catch((error) => Promise.reject(downloadError(url, error)));
}

export const compileWasm = (path: string): Promise<WebAssembly.Module> =>
  readAsset(path, async (response) =>
    response.headers.get('content-type') === 'application/wasm'
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()),
  );
