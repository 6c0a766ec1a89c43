import { ProjectError } from '../problems/project-error.ts';

/** The browser's own `fetch`. Project code gets one that also reaches the project's site. */
export const networkFetch: typeof fetch = globalThis.fetch.bind(globalThis);

const downloadFailure = (url: URL, cause: unknown) =>
  new ProjectError(
    `${url.pathname.split('/').at(-1)}, a part of Orrery, could not be downloaded: ${(cause as Error).message}`,
    {
      title: 'Download failed',
      hint: 'Check the connection and retry. If Orrery has been updated since this page was opened, reload the page.',
      retry: true,
    },
  );

/** Downloads and reads a file of the site. `path` is relative to the engine's own folder, `__orrery/assets/`. */
export async function readAsset<Result>(path: string, read: (response: Response) => Promise<Result>): Promise<Result> {
  const url = new URL(path, import.meta.url);
  try {
    const response = await networkFetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await read(response);
  } catch (error) {
    throw downloadFailure(url, error);
  }
}

export const compileWasm = (path: string): Promise<WebAssembly.Module> =>
  readAsset(path, async (response) =>
    response.headers.get('content-type') === 'application/wasm'
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()),
  );
