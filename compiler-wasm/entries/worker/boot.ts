// The browser's entry. A worker's script must come from its own origin, which is new for every project. This script
// loads the engine from the deployment's main origin instead, so that all sandboxes share one download.
import { fetchDeployed, isPageInPlaceOfFile } from '../../../protocol/deployed-files.ts';
import type { EngineBoot } from '../../../protocol/engine.ts';
import type { Platform } from '../platform.ts';

// The exact engine deletes these globals.
const [Download, tellOwner] = [XMLHttpRequest, postMessage.bind(globalThis)];

function readAssetNow(url: URL): Uint8Array {
  const request = Object.assign(new Download(), { responseType: 'arraybuffer' });
  request.open('GET', url, false);
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  if (isPageInPlaceOfFile(url, request.getResponseHeader('content-type'))) throw new Error('the server answered 404');
  return new Uint8Array(request.response);
}

function workerPlatform({ port }: EngineBoot): Platform {
  const network = fetch.bind(globalThis);
  return {
    port,
    network,
    fetchAsset: (url) => fetchDeployed(url, {}, network),
    readAssetNow,
    compiler: new Promise((resolve) => {
      addEventListener('message', ({ data }) => resolve(data), { once: true });
      addEventListener('messageerror', () => resolve(null), { once: true });
    }),
    onUncaught(listener) {
      addEventListener('unhandledrejection', ({ reason }) => listener(reason, true));
      addEventListener('error', (event) => {
        event.preventDefault();
        listener(event.error ?? event.message);
      });
    },
    loadedUrls: () => performance.getEntriesByType('resource').map(({ name }) => name),
  };
}

addEventListener(
  'message',
  async ({ data: boot }: MessageEvent<EngineBoot>) => {
    const platform = workerPlatform(boot);
    let failure: unknown;
    for (const url of boot.urls) {
      try {
        return await ((await import(url)) as typeof import('../main.ts')).start(platform);
      } catch (error) {
        failure ??= error;
      }
    }
    tellOwner(String(failure));
  },
  { once: true },
);
