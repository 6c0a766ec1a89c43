// Lets a running page import the project's modules and start its workers.
import type { PageWindow } from '../preview/capture-navigation.ts';
import { ownUrl } from './blob-store.ts';
import type { Stores } from './localize.ts';
import { DYNAMIC_IMPORT, moduleAt } from './module-store.ts';

/** A worker starts at once, so this waits for its script's URL and holds messages until then. */
const workerStarter = (load: string) => `const early = [];
onmessage = async (event) => {
  if (!event.data?.orreryScript) return early.push(event);
  const url = event.data.orreryScript;
  onmessage = null;
  const keep = (late) => { late.stopImmediatePropagation(); early.push(late); };
  addEventListener('message', keep);
  ${load};
  removeEventListener('message', keep);
  for (const { data, ports } of early) dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
};`;

/** Returns a function that tells the page of modules that have been given blobs since. */
export function bridgeScripts(page: PageWindow, { blobs, modules }: Stores): () => void {
  const mapped = new Set<string>();
  const updateImportMap = () => {
    const fresh = Object.entries(modules.importMap).filter(([url]) => !mapped.has(url));
    if (!fresh.length) return;
    for (const [url] of fresh) mapped.add(url);
    const map = Object.assign(page.document.createElement('script'), {
      type: 'importmap',
      text: JSON.stringify({ imports: Object.fromEntries(fresh) }),
    });
    page.document.documentElement.appendChild(map).remove();
  };
  updateImportMap();

  // Made by the page, so that it imports into the page.
  const nativeImport = page.eval('(url, options) => import(url, options)');
  Object.defineProperty(page, DYNAMIC_IMPORT, {
    async value(this: string, specifier: unknown, options: unknown) {
      const url = moduleAt(String(specifier), this || page.document.baseURI);
      const target = url ? await modules.load(url) : specifier;
      updateImportMap();
      return nativeImport(target, options);
    },
  });

  page.Worker = new Proxy(page.Worker, {
    construct(Native, [address, options]: ConstructorParameters<typeof Worker>) {
      const url = ownUrl(String(address), page.document.baseURI);
      if (!url) return new Native(address, options);
      const starter = workerStarter(options?.type === 'module' ? 'await import(url)' : 'importScripts(url)');
      const worker = new Native(blobs.add(new Blob([starter], { type: 'text/javascript' }), url.href), options);
      void modules.linkForWorker(url.href).then((orreryScript) => worker.postMessage({ orreryScript }));
      return worker;
    },
  });
  return updateImportMap;
}
