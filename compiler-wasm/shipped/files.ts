// Downloads what the `shipped` build target wrote.
import type { Namespace } from '../graph/module.ts';
import { withTask } from '../reporter.ts';
import { importAsset, readAsset } from '../tools/assets.ts';
import type { Catalog } from './catalog.ts';

interface Compilers {
  'svelte/compiler': typeof import('svelte/compiler');
  'vue/compiler-sfc': typeof import('vue/compiler-sfc');
  babel: typeof import('./babel.ts');
}

const COMPILER_LABELS: Record<keyof Compilers, string> = {
  'svelte/compiler': 'Loading the Svelte compiler',
  'vue/compiler-sfc': 'Loading the Vue compiler',
  babel: 'Loading Babel',
};

const downloads = new Map<string, Promise<unknown>>();

/** A download is shared by every site in the worker, unless it fails. */
function once<Result>(key: string, download: () => Promise<Result>): Promise<Result> {
  if (!downloads.has(key)) {
    downloads.set(key, download());
    downloads.get(key)!.catch(() => downloads.delete(key));
  }
  return downloads.get(key) as Promise<Result>;
}

export const loadCatalog = (): Promise<Catalog> =>
  once('catalog', () => readAsset('../shipped/catalog.json', (response) => response.json()));

export const readShipped = (file: string): Promise<string> =>
  once(file, () => readAsset(`../shipped/files/${file}`, (response) => response.text()));

export const importShipped = (file: string): Promise<Namespace> => importAsset(`../shipped/files/${file}`);

export const loadCompiler = <Name extends keyof Compilers>(name: Name): Promise<Compilers[Name]> =>
  once(name, () =>
    withTask(COMPILER_LABELS[name], async () => (await importShipped((await loadCatalog()).compilers[name])) as never),
  );
