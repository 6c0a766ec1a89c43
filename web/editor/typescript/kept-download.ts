// The TypeScript worker keeps its own downloads for offline use, and the app's service worker leaves them alone.
// On a first visit the two workers start at the same moment, and a worker that starts before the service worker is
// active is never controlled by it. Whether the service worker saw these downloads would therefore be a matter of luck.
import { openStore } from '../../../protocol/caches.ts';
import { download } from '../workers/napi-wasm.ts';

/** Where the browser blocks storage, downloads work but are not kept. */
async function withCache<Result>(url: URL, use: (cache: Cache) => Promise<Result>): Promise<Result | undefined> {
  // An editor that is embedded on another origin must not fill that origin's storage.
  if (url.origin !== location.origin) return undefined;
  try {
    return await use(await openStore('types'));
  } catch {
    return undefined;
  }
}

/** Asks the network first, so that a new release is used at once. The kept copy is for when there is no network. */
export async function keptDownload(url: URL): Promise<Response> {
  try {
    const response = await download(url);
    const copy = response.clone();
    void withCache(url, (cache) => cache.put(url, copy));
    return response;
  } catch (error) {
    const kept = await withCache(url, (cache) => cache.match(url, { ignoreVary: true }));
    if (kept) return kept;
    throw error;
  }
}
