// Lets a running page import the project's modules.
import type { PageWindow } from '../preview/capture-navigation.ts';
import type { Stores } from './localize.ts';
import { DYNAMIC_IMPORT, moduleAt } from './module-store.ts';

/**
 * Returns a function that adds to the page's import map the modules that have been given blobs since it was last
 * called.
 */
export function bridgeScripts(page: PageWindow, { modules }: Stores): () => void {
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

  // The function is created in the page's realm, so that what it imports is loaded into the page.
  const nativeImport = page.eval('(url, options) => import(url, options)');
  Object.defineProperty(page, DYNAMIC_IMPORT, {
    async value(this: string, specifier: unknown, options: unknown) {
      const url = moduleAt(String(specifier), this || page.document.baseURI);
      const target = url ? await modules.load(url) : specifier;
      updateImportMap();
      return nativeImport(target, options);
    },
  });

  return updateImportMap;
}
