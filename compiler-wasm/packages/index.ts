import { ROOT } from '../core/files/paths.ts';
import { lazily } from '../core/once.ts';
import { applyAlias } from '../core/site/aliases.ts';
import type { Feature, ResolveRequest } from '../core/site/feature.ts';
import { INSTALLED, PROJECT_MANIFEST, isInstalled, splitSpecifier } from './folders.ts';
import { PROVIDED_VERSIONS } from './shipped/versions.ts';

const resolver = lazily(() => import('./resolve.ts'));
const onDisk = lazily(() => import('./on-disk/prepare.ts'));
const ownCopies = lazily(() => import('./own/choose.ts'));

/** Signs that a module may reach a package without importing it. */
const REACHES_PACKAGES =
  /node_modules(?!\/(astro|orrery)\/(dist|components|compiler-wasm)\/)|createRequire|getBuiltinModule|import\.meta\.resolve/;

/** These files compile to data, so their text is never run as code. */
const PROSE = /\.(md|markdown|json|html|svg|txt)$/;

/** Astro's own files, which lie outside the project, always get the copies that they were bundled with. */
const isAstros = (path: string) => /^\/node_modules\/(?!orrery\/shipped\/)/.test(path);

/** Whether the project's own version of a package may have to replace Orrery's copy. */
function mayBeOwn({ site, specifier, importer }: ResolveRequest): boolean {
  const { name = 'astro' } = splitSpecifier(specifier) ?? {};
  const canDiffer = name !== 'astro' && Object.hasOwn(PROVIDED_VERSIONS, name);
  return canDiffer && !isAstros(importer) && site.files.isFile(PROJECT_MANIFEST);
}

const leadsIntoPackage = ({ site, specifier, importer }: ResolveRequest) =>
  !isAstros(importer) &&
  !/^\/node_modules\/(astro|orrery|@astrojs|tailwindcss)\/.*\.(m?js|ts|astro|css)$/.test(specifier) &&
  [specifier, ...site.aliases.flatMap((alias) => applyAlias(alias, specifier))].some((path) =>
    path.includes('node_modules/'),
  );

async function resolveFirst(request: ResolveRequest): Promise<string | undefined> {
  let id = isInstalled(request.importer) ? await (await resolver()).resolveFromPackage(request) : undefined;
  if (!id && mayBeOwn(request) && (await (await ownCopies()).importsOwn(request)))
    id = await (await resolver()).resolvePackage(request);
  return id ?? (leadsIntoPackage(request) ? (await onDisk()).resolveIntoPackage(request) : undefined);
}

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
    'orrery:commonjs-file': { generate: async (context) => (await import('./commonjs/wrap.ts')).commonJsFile(context) },
    'orrery:commonjs-view': { generate: async (context) => (await import('./commonjs/interop.ts')).view(context) },
    'orrery:pack': { carried: () => import('./pack/runtime.ts?bundled') },
  },
  kinds: [{ id: new RegExp(`${INSTALLED}[^?]*\\.m?js$|\\.cjs$`), load: lazily(() => import('./compile.ts')) }],
  resolveFirst,
  resolve: async (request) => (await resolver()).resolvePackage(request),
  transform: (compiled, context) =>
    context.path.startsWith(`${ROOT}/`) && !PROSE.test(context.path) && REACHES_PACKAGES.test(compiled.code)
      ? onDisk().then(({ prepareModule }) => prepareModule(compiled, context))
      : compiled,
  start(site) {
    // No page needs these warnings, so the start does not wait for them.
    if (site.files.isFile(PROJECT_MANIFEST))
      import('./own/warnings.ts')
        .then(async ({ versionWarnings }) => site.reporter.problems.set('site:versions', await versionWarnings(site)))
        .catch(() => {});
  },
};
