// Sass and Less, in the version that the project asks for.
import { ROOT } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { needOf, placeOfNeed, readManifest } from '../../packages/manifest.ts';
import { runsOwn } from '../../packages/own/choose.ts';
import { verdictOn } from '../../packages/own/wishes.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';

export type Sass = Pick<typeof import('sass'), 'Exception' | 'compileStringAsync'>;
export type CreateLess = typeof import('less/lib/less/index.js').default;

const installed = () => import('../../packages/own/import.ts');

/** Caches Sass by version, since evaluating it takes too long to repeat for each site. */
const createSassCopies = () => new Map<string, Promise<Sass>>();

const NODE_GLOBALS = ['process', 'require', 'exports', 'module'];

/** Sass looks for Node on the global object and adds globals of its own, so it is given a proxy of that object. */
function evaluateSass(text: string, immutable: unknown): Sass {
  const own: Record<string | symbol, unknown> = Object.fromEntries(NODE_GLOBALS.map((name) => [name, undefined]));
  const view = new Proxy(own, { get: (_, name) => (name in own ? own[name] : Reflect.get(globalThis, name)) });
  new Function('globalThis', ...NODE_GLOBALS, text)(view);
  const exports = {};
  (own._cliPkgExports as { load(imports: object, exports: object): void }[])[0].load({ immutable }, exports);
  return exports as Sass;
}

async function installedSass(site: Site, range?: string): Promise<Sass> {
  const { importInstalled, installedFolder } = await installed();
  const owner = await installedFolder(site, 'sass', ROOT, range ? { range: async () => range } : {});
  return once(site.memory.of(createSassCopies), String(readManifest(site.files, owner).version), async () => {
    const immutable = await importInstalled<{ default: unknown }>(site, 'immutable', { owner, kind: 'require' });
    return evaluateSass(site.files.text(`${owner}/sass.dart.js`)!, immutable.default);
  });
}

export async function loadSass({ site, warn }: LoadContext): Promise<Sass> {
  // `sass-embedded` is the same compiler as a native program, and has the same version numbers.
  const embedded = !needOf(site.files, ROOT, 'sass') && needOf(site.files, ROOT, 'sass-embedded');
  if (!embedded) return (await runsOwn(site, 'sass')) ? installedSass(site) : import('sass');
  const verdict = verdictOn(site, 'sass', embedded);
  if (verdict === 'own') {
    try {
      return await installedSass(site, embedded.range);
    } catch (error) {
      if (!/^(No matching version|Unknown package)$/.test((error as ProjectError).details?.title ?? '')) throw error;
    }
  }
  if (verdict !== 'provided')
    warn(`package.json asks for sass-embedded ${embedded.range}, but sass ${PROVIDED_VERSIONS.sass} runs here.`, {
      title: 'Another version',
      place: placeOfNeed(site.files, 'sass-embedded'),
    });
  return import('sass');
}

export async function loadLess(site: Site): Promise<CreateLess> {
  if (!(await runsOwn(site, 'less'))) return (await import('less/lib/less/index.js')).default;
  const folder = await (await installed()).installedFolder(site, 'less');
  const exported = (await site.server.import(`${folder}/lib/less/index.js`, `${ROOT}/`)).default;
  // Older releases were compiled to CommonJS.
  return Object(exported).default ?? exported;
}
