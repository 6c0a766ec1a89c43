import { downloadFailure } from '../../../protocol/engine.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Assets } from '../../core/surroundings.ts';
import type { Platform } from '../platform.ts';

function downloadError(url: URL, cause: unknown): ProjectError {
  const { message, title, hint, retry } = downloadFailure(
    `${url.pathname.split('/').at(-1)}: ${(cause as Error).message}`,
  );
  return new ProjectError(message, { title, hint, retry });
}

export function createAssets({ fetchAsset, readAssetNow }: Platform): Assets {
  const read: Assets['read'] = async (path, readResponse) => {
    const url = new URL(path, import.meta.url);
    try {
      const response = await fetchAsset(url);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return await readResponse(response);
    } catch (error) {
      throw downloadError(url, error);
    }
  };
  return {
    read,
    readNow(path) {
      const url = new URL(path, import.meta.url);
      try {
        return readAssetNow(url);
      } catch (error) {
        throw downloadError(url, error);
      }
    },
    import(path) {
      const url = new URL(path, import.meta.url);
      return import(url.href).catch((error) => Promise.reject(downloadError(url, error)));
    },
    compileWasm: (path) =>
      read(path, async (response) =>
        response.headers.get('content-type') === 'application/wasm'
          ? WebAssembly.compileStreaming(response)
          : WebAssembly.compile(await response.arrayBuffer()),
      ),
  };
}
