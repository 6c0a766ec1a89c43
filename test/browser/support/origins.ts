/** Stores something of every kind, as project code can. */
export const leaveData = (frame) =>
  frame.evaluate(async () => {
    localStorage.mine = 'kept';
    await (await caches.open('mine')).put('/mine', new Response('kept'));
    await new Promise((resolve) => (indexedDB.open('mine').onsuccess = ({ target }) => resolve(target.result.close())));
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('mine', { create: true });
    await folder.getFileHandle('file', { create: true });
    await navigator.storageBuckets.open('mine');
    await cookieStore.set({ name: 'mine', value: 'kept', sameSite: 'none', partitioned: true });
  });

export const PROJECT_DATA = {
  items: ['mine'],
  databases: ['mine'],
  files: ['mine'],
  buckets: ['mine'],
  cookies: 'mine=kept',
};

export const NOTHING = { items: [], databases: [], files: [], buckets: [], cookies: '', caches: [], workers: 0 };

/** Resolves to a frame in the page, since a browser keeps an origin's storage apart for each site that frames it. */
export async function frameAt(page, url) {
  const element = await page.evaluateHandle(async (src) => {
    const frame = Object.assign(document.createElement('iframe'), { src });
    await new Promise((resolve) => (document.head.appendChild(frame).onload = resolve));
    return frame;
  }, url);
  return { frame: await element.contentFrame(), remove: () => element.evaluate((frame) => frame.remove()) };
}

export async function storedAt(page, origin) {
  const { frame, remove } = await frameAt(page, `${origin}/__orrery/settings.json`);
  const stored = await frame.evaluate(async () => ({
    items: Object.keys(localStorage),
    databases: (await indexedDB.databases()).map(({ name }) => name),
    files: await Array.fromAsync((await navigator.storage.getDirectory()).keys()),
    buckets: await navigator.storageBuckets.keys(),
    cookies: document.cookie,
    caches: await caches.keys(),
    workers: (await navigator.serviceWorker.getRegistrations()).length,
  }));
  await remove();
  return stored;
}
