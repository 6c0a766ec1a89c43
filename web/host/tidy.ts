// The tidying page's entry. Any page can open it, so it decides for itself which origins it may touch.
import { deleteSandboxStores, sizeOfSandboxStores } from '../../protocol/caches.ts';
import { isRandomId, type TidyAnswer } from '../../protocol/tidying.ts';
import { parentOrigin } from './addresses.ts';
import { deployment } from './deployment.ts';

const deleteDatabase = (name: string) =>
  new Promise((resolve, reject) => {
    const request = indexedDB.deleteDatabase(name);
    request.onsuccess = resolve;
    request.onerror = request.onblocked = () => reject(new Error(`The database ${name} could not be deleted.`));
  });

/** A cookie that has a `Domain` belongs to other projects too, and stays. */
function deleteCookies(): void {
  for (const cookie of document.cookie.split('; '))
    for (const path of ['/', location.pathname.replace(/\/[^/]*$/, '')])
      for (const flags of ['', '; Secure; SameSite=None', '; Secure; SameSite=None; Partitioned'])
        document.cookie = `${cookie}; Path=${path}; Max-Age=0${flags}`;
}

async function deleteFiles(): Promise<void> {
  // A private window may have no file system, and then it has no files either.
  const root = await navigator.storage?.getDirectory?.().catch(() => undefined);
  if (!root) return;
  const names: string[] = [];
  for await (const name of root.keys()) names.push(name);
  for (const name of names) await root.removeEntry(name, { recursive: true });
}

/** Only Chromium has storage buckets. */
async function deleteBuckets(): Promise<void> {
  const { storageBuckets } = navigator as {
    storageBuckets?: { keys(): Promise<string[]>; delete(name: string): Promise<void> };
  };
  for (const name of (await storageBuckets?.keys()) ?? []) await storageBuckets!.delete(name);
}

async function unregisterWorkers(isWanted: (script: string) => boolean): Promise<void> {
  for (const registration of (await navigator.serviceWorker?.getRegistrations()) ?? [])
    if (isWanted(registration.active?.scriptURL ?? '')) await registration.unregister();
}

/** One kind of storage that fails does not keep the others from being emptied. */
async function empty(): Promise<void> {
  const steps = [
    () => unregisterWorkers(() => true),
    async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))),
    async () => Promise.all((await indexedDB.databases()).map(({ name }) => deleteDatabase(name!))),
    deleteFiles,
    deleteBuckets,
    deleteCookies,
    () => localStorage.clear(),
    () => sessionStorage.clear(),
  ];
  for (const result of await Promise.allSettled(steps.map(async (step) => step())))
    if (result.status === 'rejected') throw result.reason;
}

async function tidy(job: string | null): Promise<number> {
  const { projectId } = await deployment;
  if (parent === window) throw new Error('This page works only in a frame.');
  if (!projectId) throw new Error('This origin does not belong to one project.');
  if (job === 'measure') return sizeOfSandboxStores();
  if (job === 'trim') {
    await unregisterWorkers((script) => script.endsWith('/service-worker.js'));
    await deleteSandboxStores();
    return 0;
  }
  // An app at `play.example` fits the wildcard `*.example`. No app has a random id for its name.
  if (job !== 'empty' || !isRandomId(projectId)) throw new Error('This origin may not be emptied.');
  await empty();
  return 0;
}

const answer = (message: TidyAnswer) => parent.postMessage(message, parentOrigin);

tidy(new URLSearchParams(location.search).get('job')).then(
  (bytes) => answer({ bytes }),
  (error) => answer({ fault: String(error) }),
);
