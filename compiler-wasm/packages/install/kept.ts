/** Resolves to undefined if there is no cache storage, as in Node or in a frame that the browser denies storage to. */
export async function withStore<Result>(work: (store: Cache) => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work(await caches.open('orrery-tarballs-1'));
  } catch {
    return undefined;
  }
}
