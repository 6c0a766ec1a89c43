// Sass and Less, in the version that the project asks for.
import { ROOT } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import type { Site } from '../../core/site/site.ts';
import { needOf, readManifest } from '../../packages/manifest.ts';
import { runsOwn } from '../../packages/own/choose.ts';

export type Sass = Pick<typeof import('sass'), 'Exception' | 'compileStringAsync'>;
export type CreateLess = typeof import('less/lib/less/index.js').default;

const installed = () => import('../../packages/own/import.ts');

/** By version, since evaluating Sass takes too long to repeat for each site. */
const createSassCopies = () => new Map<string, Promise<Sass>>();

const NODE_GLOBALS = ['process', 'require', 'exports', 'module'];

/** Sass looks for Node on the global object and leaves its own names there, so it gets a view of that object. */
function evaluateSass(text: string, immutable: unknown): Sass {
  const own: Record<string | symbol, unknown> = Object.fromEntries(NODE_GLOBALS.map((name) => [name, undefined]));
  const view = new Proxy(own, { get: (_, name) => (name in own ? own[name] : Reflect.get(globalThis, name)) });
  new Function('globalThis', ...NODE_GLOBALS, text)(view);
  const exports = {};
  (own._cliPkgExports as { load(imports: object, exports: object): void }[])[0].load({ immutable }, exports);
  return exports as Sass;
}

export async function loadSass(site: Site): Promise<Sass> {
  // Vite prefers `sass-embedded`, which is the same compiler as a native program.
  const embedded = needOf(site.files, ROOT, 'sass') ? undefined : needOf(site.files, ROOT, 'sass-embedded');
  const wantsOther = embedded
    ? (await import('../../packages/own/wishes.ts')).verdictOn('sass', embedded.range) === 'own'
    : await runsOwn(site, 'sass');
  if (!wantsOther) return import('sass');
  const { importInstalled, installedFolder } = await installed();
  const owner = await installedFolder(site, 'sass', ROOT, embedded && { range: async () => embedded.range });
  const file = `${owner}/sass.dart.js`;
  return once(site.memory.of(createSassCopies), String(readManifest(site.files, owner).version), async () => {
    const immutable = await importInstalled<{ default: unknown }>(site, 'immutable', { owner, kind: 'require' });
    return evaluateSass(site.files.text(file)!, immutable.default);
  });
}

export async function loadLess(site: Site): Promise<CreateLess> {
  if (!(await runsOwn(site, 'less'))) return (await import('less/lib/less/index.js')).default;
  const folder = await (await installed()).installedFolder(site, 'less');
  const exported = (await site.server.import(`${folder}/lib/less/index.js`, `${ROOT}/`)).default;
  // Older releases were compiled to CommonJS.
  return Object(exported).default ?? exported;
}
