// Downloads that are kept as they came: on an origin that projects share, and when a project's own shelf is full.
import { openStore, STORE_BYTES } from '../../../protocol/caches.ts';

const MOST_DOWNLOADS = 3000;

/** Trimming looks at every download, so it waits until a burst of them is over. */
const TRIM_AFTER_MS = 3000;

/** Nothing is found or kept without cache storage, as in Node or in a frame that the browser denies storage to. */
export class KeptDownloads {
  #store?: Promise<{ cache: Cache; urls: Set<string> }>;
  #trimming?: ReturnType<typeof setTimeout>;

  read(url: string): Promise<Uint8Array | undefined> {
    return this.#withStore(async (cache, urls) =>
      urls.has(new URL(url).href) ? new Uint8Array(await (await cache.match(url))!.arrayBuffer()) : undefined,
    );
  }

  async keep(url: string, bytes: Uint8Array): Promise<void> {
    await this.#withStore(async (cache, urls) => {
      await cache.put(url, new Response(bytes as BodyInit, { headers: { 'content-length': String(bytes.length) } }));
      urls.add(new URL(url).href);
      clearTimeout(this.#trimming);
      this.#trimming = setTimeout(() => this.trim(), TRIM_AFTER_MS);
    });
  }

  /** Drops the oldest downloads until the rest fit the limit. */
  async trim(mostBytes = STORE_BYTES.tarballs): Promise<void> {
    await this.#withStore(async (cache) => {
      let total = 0;
      for (const [index, key] of [...(await cache.keys())].reverse().entries()) {
        const kept = await cache.match(key);
        total += Number(kept?.headers.get('content-length') ?? (await kept?.blob())?.size ?? 0);
        if (total > mostBytes || index >= MOST_DOWNLOADS) await cache.delete(key);
      }
    });
  }

  /** The list is read once, so that a download which is not kept costs no call to the storage. */
  async #withStore<Result>(work: (cache: Cache, urls: Set<string>) => Promise<Result>): Promise<Result | undefined> {
    try {
      const { cache, urls } = await (this.#store ??= openStore('tarballs').then(async (cache) => ({
        cache,
        urls: new Set((await cache.keys()).map(({ url }) => url)),
      })));
      return await work(cache, urls);
    } catch {
      return undefined;
    }
  }
}
