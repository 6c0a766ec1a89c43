// What a downloaded release gets in place of modules that cannot run in a browser. There are fewer than for the bundled
// release (`build/engine/stand-ins.ts`), because here a module that is never used never runs.
import lentModules from 'orrery:lent-packages';
import { Memory } from '../../core/memory.ts';
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import type { Dependencies } from '../../packages/lazy/dependencies.ts';
import { storedOwnerOf } from '../../packages/lazy/package-store.ts';
import { startWasmAddon } from '../../packages/wasm-addon.ts';

export interface StandIn {
  /** Imports with the same key share one module. */
  key: string;
  load(): Promise<object>;
}

export interface StandInContext extends Surroundings {
  dependencies: Dependencies;
}

type Load = (context: StandInContext, owner: string) => Promise<object>;

/** These tools are imported by Astro's command line and its Vite plugins, whose work the engine does. */
export const NEVER_RUN = /^(esbuild|rolldown|rollup|@astrojs\/(telemetry|compiler|compiler-rs)|@clack\/.*|tinyexec)$/;

/**
 * Imports that a site's start does not use, each with its importer. If a release moves one, it only downloads more than
 * it needs.
 */
export const DEFERRED: [specifier: RegExp, importer: RegExp][] = [
  [/^@astrojs\/markdown-/, /\/core\/config\//],
  [/^@astrojs\/vite-plugin-astro$/, /./],
  [/\/tsconfig\.js$|\/content\/index\.js$/, /\/config\/settings/],
  [/\/content\/(instance|utils)\.js$/, /\/integrations\/hooks/],
  [/\/response\.js$/, /\/vite-plugin-astro-server\//],
  [/\/svgo\.js$/, /\/config\/entrypoint/],
];

/** `build/engine/lent-packages.ts` lists the stand-ins that are shared with the bundled release. */
const shared =
  (name: string): Load =>
  () =>
    lentModules[`stand-in:${name}`].load();

const satteriBinding: Load = async (context, owner) =>
  startWasmAddon(context, await context.dependencies.install(owner, '@bruits/satteri-wasm32-wasi'), 'markdown');

const RULES: [specifier: RegExp, importer: RegExp, load: Load][] = [
  [/^#binding$/, /\/satteri@/, satteriBinding],
  [/^shiki$/, /\/config\/schemas\//, shared('shiki-themes')],
  [/^shiki$/, /internal-helpers/, shared('slow-shiki')],
  [/^shiki\/wasm$/, /./, shared('oniguruma')],
  [/^#prism-loadLanguages$/, /./, shared('prism-languages')],
  [/^prismjs$/, /./, shared('prism')],
  [/^#import-plugin$/, /./, shared('import-plugin')],
  [/^node:fs$/, /\/content\/loaders\//, shared('loader-fs')],
  [/^sharp$/, /./, shared('sharp-for-astro')],
  [/^vite$/, /./, shared('vite')],
  [/^fontace$/, /./, () => import('../stand-ins/fontace.ts')],
  [/client-directive\/index\.js$/, /\/integrations\/hooks/, () => import('../stand-ins/client-directive.ts')],
  [/\/logger\/load\.js$/, /\/integrations\/hooks/, () => import('../stand-ins/logger-load.ts')],
  [/\/preferences\/index\.js$/, /./, async () => ({ default: () => ({ get: async () => false }) })],
];

/** Every release borrows these as it starts. Loading them while it downloads saves a round trip for each. */
const EARLY =
  /^(node:|zod|devalue|clsx|html-escaper|piccolore|@oslojs|common-|p-limit|smol-toml|unstorage|stand-in:(vite|shiki-themes))/;

export function loadEarly(): void {
  for (const [name, { load }] of Object.entries(lentModules)) if (EARLY.test(name)) load().catch(() => {});
}

async function builtin(name: string, context: StandInContext): Promise<object> {
  const small = lentModules[`node:${name}`];
  if (small) return small.load();
  const { BUILTINS } = await import('../../node/modules/index.ts');
  // The built-ins that are left need no more of a site than this.
  const site = { ...context, memory: new Memory<Surroundings>(context) } as unknown as Site;
  site.state = new Memory(site);
  const exports = await BUILTINS[name]?.(site);
  return { ...exports, default: exports };
}

export function findStandIn(specifier: string, importer: string, context: StandInContext): StandIn | undefined {
  const index = RULES.findIndex(([what, from]) => what.test(specifier) && from.test(importer));
  const owner = storedOwnerOf(importer)!;
  if (index >= 0) return { key: `${index} ${owner}`, load: () => RULES[index][2](context, owner) };
  const name = specifier.replace(/^node:/, '');
  return isNodeBuiltin(specifier) ? { key: `node:${name}`, load: () => builtin(name, context) } : undefined;
}
