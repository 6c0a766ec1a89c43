// Puts twins in place of the installed packages that need native code.
import type NodeFs from 'node:fs';
import { version as esbuildVersion } from 'esbuild-wasm/package.json';
import { version as lightningVersion } from '../../node_modules/lightningcss-wasm/package.json';
import { posix } from '../node/path.ts';
import { readManifest } from '../packages/manifest.ts';
import type { Services } from '../packages/twins/services.ts';
import type { Installed } from './install/install-all.ts';
import { noteTwin } from './install/rollup.ts';
import type { Substitute } from './modules/loader.ts';
import type { Resolver } from './modules/resolve.ts';

type Twin = () => Promise<{ createTwin(services: Services, fs: typeof NodeFs): object | Promise<object> }>;

const TWINS: Record<string, Twin> = {
  sharp: () => import('../packages/twins/sharp/index.ts'),
  '@resvg/resvg-js': () => import('../packages/twins/resvg.ts'),
  esbuild: () => import('./esbuild.ts'),
  lightningcss: () => import('../packages/twins/lightningcss.ts'),
  pagefind: () => import('../packages/twins/pagefind/index.ts'),
};

/** The twins that are a release of the package itself. */
const VERSIONS: Record<string, string> = { esbuild: esbuildVersion, lightningcss: lightningVersion };

/** These use `import()`, which can wait for a download. Any other package may use `require`, which cannot. */
const PATIENT = ['astro', 'vite'];

function substituteOf(load: () => Promise<object>): Substitute {
  let exported: object | undefined;
  let loading: Promise<void> | undefined;
  return {
    get isLoaded() {
      return !!exported;
    },
    load: () =>
      (loading ??= load()
        .then((twin) => void (exported = twin))
        .finally(() => (loading = undefined))),
    get: () => exported,
  };
}

function entriesOf(resolver: Resolver, folder: string, name: string): string[] {
  const above = posix.resolve(folder, name.startsWith('@') ? '../../..' : '../..');
  return (['import', 'require'] as const).flatMap((kind) => {
    try {
      return resolver.resolve(name, `${above}/`, kind);
    } catch {
      // A package need not have an entry of each kind.
      return [];
    }
  });
}

/** Resolves to the twins by the entry files that they replace. */
export async function findTwins(installed: Installed, resolver: Resolver, services: Services, fs: typeof NodeFs) {
  const byFile = new Map<string, Substitute>();
  const loading = Object.entries(TWINS).map(([name, twin]) => {
    const { folders = [], dependents = [] } = installed.get(name) ?? {};
    const substitute = substituteOf(async () => {
      for (const folder of name in VERSIONS ? folders : [])
        noteTwin(name, readManifest(services.files, folder).version, VERSIONS[name]);
      return (await twin()).createTwin(services, fs);
    });
    for (const folder of folders) for (const file of entriesOf(resolver, folder, name)) byFile.set(file, substitute);
    return [...dependents].some((dependent) => !PATIENT.includes(dependent)) ? substitute.load() : undefined;
  });
  await Promise.all(loading);
  return byFile;
}
