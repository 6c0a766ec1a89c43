import { disk } from '../files/file-system.ts';
import { ROOT } from '../files/paths.ts';
import { problems } from '../reporter.ts';
import type { Feature } from '../site/feature.ts';
import { PROJECT_MANIFEST, isInstalled } from './folders.ts';

const resolver = () => import('./resolve.ts');

export const packages: Feature = {
  modules: {
    'orrery:builtin': { generate: async (context) => (await import('../node/for-packages.ts')).compile(context) },
    'orrery:commonjs': {
      server: {
        generate: async ({ site }) => ({
          namespace: { ...(await import('./commonjs/server-loader.ts')).serverLoader(site) },
        }),
      },
      browser: { hosted: () => import('./commonjs/browser-loader.ts?bundled') },
    },
    'orrery:commonjs-view': { generate: async (context) => (await import('./commonjs/interop.ts')).view(context) },
    'orrery:pack': { hosted: () => import('./pack/runtime.ts?bundled') },
  },
  kinds: [{ id: new RegExp(`^${ROOT}/node_modules/[^?]*\\.m?js$|\\.cjs$`), load: () => import('./compile.ts') }],
  resolveFirst: (request) =>
    isInstalled(request.importer)
      ? resolver().then(({ resolveFromPackage }) => resolveFromPackage(request))
      : undefined,
  resolve: async (request) => (await resolver()).resolvePackage(request),
  start() {
    // Not waited for: no page needs it.
    if (disk.isFile(PROJECT_MANIFEST))
      import('./provided.ts')
        .then(({ versionWarnings }) => problems.set('site:versions', versionWarnings()))
        .catch(() => {});
  },
};
