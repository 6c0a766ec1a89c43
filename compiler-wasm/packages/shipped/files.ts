// Downloads what the `shipped` build target wrote.
import type { Namespace } from '../../core/graph/module.ts';
import { once } from '../../core/once.ts';
import type { Site } from '../../core/site/site.ts';
import type { Catalog, ProvidedDependencies } from './catalog.ts';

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

/** All sites of an engine share a download. */
const createDownloads = () => new Map<string, Promise<unknown>>();

export const loadCatalog = ({ memory, assets }: Site): Promise<Catalog> =>
  once(memory.of(createDownloads), 'catalog', () =>
    assets.read('../shipped/catalog.json', (response) => response.json()),
  );

export const loadProvidedDependencies = ({ memory, assets }: Site): Promise<ProvidedDependencies> =>
  once(memory.of(createDownloads), 'dependencies', () =>
    assets.read('../shipped/dependencies.json', (response) => response.json()),
  );

export const readShipped = ({ memory, assets }: Site, file: string): Promise<string> =>
  once(memory.of(createDownloads), file, () => assets.read(`../shipped/files/${file}`, (response) => response.text()));

export const importShipped = ({ assets }: Site, file: string): Promise<Namespace> =>
  assets.import(`../shipped/files/${file}`);

export const loadCompiler = <Name extends keyof Compilers>(site: Site, name: Name): Promise<Compilers[Name]> =>
  once(site.memory.of(createDownloads), name, () =>
    site.reporter.withTask(
      COMPILER_LABELS[name],
      async () => (await importShipped(site, (await loadCatalog(site)).compilers[name])) as never,
    ),
  );
