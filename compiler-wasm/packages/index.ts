import { ROOT } from '../core/files/paths.ts';
import type { Feature } from '../core/site/feature.ts';
import { PROJECT_MANIFEST, isInstalled } from './folders.ts';

const resolver = () => import('./resolve.ts');

export const packages: Feature = {
  modules: {
    'orrery:builtin': { generate: async (context) => (await import('./builtin-modules.ts')).compile(context) },
    'orrery:commonjs': {
      server: {
        generate: async ({ site }) => ({
          namespace: { ...(await import('./commonjs/server-loader.ts')).serverLoader(site) },
        }),
      },
      browser: { carried: () => import('./commonjs/browser-loader.ts?bundled') },
    },
    'orrery:commonjs-view': { generate: async (context) => (await import('./commonjs/interop.ts')).view(context) },
    'orrery:pack': { carried: () => import('./pack/runtime.ts?bundled') },
  },
  kinds: [{ id: new RegExp(`^${ROOT}/node_modules/[^?]*\\.m?js$|\\.cjs$`), load: () => import('./compile.ts') }],
  resolveFirst: (request) =>
    isInstalled(request.importer)
      ? resolver().then(({ resolveFromPackage }) => resolveFromPackage(request))
      : undefined,
  resolve: async (request) => (await resolver()).resolvePackage(request),
  start(site) {
    // No page needs these warnings, so the start does not wait for them.
    if (site.files.isFile(PROJECT_MANIFEST))
      import('./provided.ts')
        .then(({ versionWarnings }) => site.reporter.problems.set('site:versions', versionWarnings(site.files)))
        .catch(() => {});
  },
};
