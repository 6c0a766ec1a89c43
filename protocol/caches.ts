// Every store that Orrery has in Cache Storage. Browsers keep them from one release to the next, so a name changes only
// when its format does.
import { limits } from './limits.ts';

/**
 * The stores on a sandbox origin, which can all be filled again from the network. A name that ends in a colon or a
 * space is followed by a URL.
 */
const SANDBOX_STORES = {
  packages: 'orrery-packages-1',
  results: 'orrery-results-1',
  tarballs: 'orrery-tarballs-1',
  /** The files of one release that a sandbox needs offline. */
  release: 'orrery-release:',
};

const STORES = {
  ...SANDBOX_STORES,
  /** The files of one deployment that the app needs offline. */
  app: 'orrery-app-1 ',
  types: 'orrery-types-1',
};

type Store = keyof typeof STORES;

/** The stores that are not listed hold only the deployment's own files. */
export const STORE_BYTES = {
  packages: limits.keptPackageBytes,
  results: limits.keptResultBytes,
  tarballs: limits.keptTarballBytes,
} satisfies Partial<Record<Store, number>>;

/** Rejects where there is no Cache Storage. Where the browser blocks it, even naming `caches` throws. */
export const openStore = async (store: Store, url = ''): Promise<Cache> => caches.open(STORES[store] + url);

/** Deletes the stores of all releases in `folder` but one. Another deployment may be on this origin, in another folder. */
export async function deleteOtherReleases(folder: URL, current: string): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(STORES.release + folder) && name !== STORES.release + current) await caches.delete(name);
}

const sandboxStores = async () =>
  (await caches.keys()).filter((name) => Object.values(SANDBOX_STORES).some((start) => name.startsWith(start)));

/** Leaves the stores that project code has made. */
export async function deleteSandboxStores(): Promise<void> {
  for (const name of await sandboxStores()) await caches.delete(name);
}

/** `navigator.storage.estimate()` would also count what project code has stored. */
export async function sizeOfSandboxStores(): Promise<number> {
  let bytes = 0;
  for (const name of await sandboxStores())
    for (const response of await (await caches.open(name)).matchAll()) bytes += (await response.blob()).size;
  return bytes;
}
