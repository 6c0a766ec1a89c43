// Decides which entries of a lock can matter when Orrery runs the project. It errs on the side of keeping an entry.
import own from '../../package.json' with { type: 'json' };
import { isDevTool } from '../../protocol/dev-tools.ts';
import type { Files } from '../../protocol/files.ts';
import { isForOnePlatform, isWasmBinding, type Locked, type LockGraph } from '../packages/locks/graph.ts';

/** The engine has a stand-in or a twin for each of these, so their dependencies are never installed. */
export const REPLACED = ['astro', 'vite', 'sharp', '@resvg/resvg-js', 'esbuild', 'lightningcss', 'pagefind'];

/** These come with Orrery. In Orrery's version they need nothing from the registry. */
export const PROVIDED = [
  ...['markdown-remark', 'markdown-satteri', 'mdx', 'node', 'rss', 'sitemap'].map((name) => `@astrojs/${name}`),
  ...['preact', 'react', 'solid-js', 'svelte', 'vue'].flatMap((name) => [name, `@astrojs/${name}`]),
  ...['react-dom', 'lit', 'tailwindcss', '@tailwindcss/postcss', '@tailwindcss/vite', 'satteri', 'sass', 'less'],
];

const bundledVersions: Record<string, string> = own.devDependencies;

/** Any text in quotes that could be a package's name, and any name after `node_modules/`. */
const NAME = /(?:["'`(]~?(?:pkg:)?|node_modules\/)(@[\w.-]+\/[\w.-]*|[\w.-]+)/g;

/** Files that name packages and never load one here: lists of packages, prose, and the settings of other tools. */
const NEVER_RUN =
  /^(public|\.[^/]+)\/|package(-lock)?\.json$|lock(\.yaml)?$|\.md$|^[^/]*(lint|prettier|vitest|playwright)[^/]*$/;

/**
 * Whether the project's files may refer to a package. An import is not the only way: a config can name a plugin in a
 * string, and code can compute the rest of a name such as `@iconify-json/${set}`.
 */
function mentionTest(files: Files): (name: string) => boolean {
  const mentioned = new Set<string>();
  for (const [path, text] of Object.entries(files)) {
    if (typeof text !== 'string' || NEVER_RUN.test(path)) continue;
    for (const [, name] of text.matchAll(NAME)) mentioned.add(name);
    if (path.includes('postcss')) for (const word of text.match(/[@\w./-]+/g) ?? []) mentioned.add(word);
  }
  return (name) => mentioned.has(name) || mentioned.has(name.replace(/\/.*/, '/'));
}

/** Maps each entry that the project leads to, to the entry before it on the shortest way there. */
function parentsOf(roots: Locked[]): Map<Locked, Locked | undefined> {
  const parents = new Map<Locked, Locked | undefined>(roots.map((root) => [root, undefined]));
  for (const [entry] of parents)
    for (const need of entry.needs.values()) if (!parents.has(need)) parents.set(need, entry);
  return parents;
}

/** The parts of a release of Astro: its `@astrojs` packages, and their tools that have a WebAssembly build. */
function partsOf(astro: Locked): Set<Locked> {
  // Rolldown has one too, but it belongs to Vite, whose work the engine does.
  const hasWasm = ({ name, needs }: Locked) => name !== 'rolldown' && [...needs.keys()].some(isWasmBinding);
  const parts = new Set([astro]);
  for (const part of parts) {
    for (const need of part.needs.values()) {
      const isOfficial = need.name.startsWith('@astrojs/') && !isForOnePlatform(need);
      if (isOfficial || (part !== astro && (hasWasm(need) || isWasmBinding(need.name)))) parts.add(need);
    }
  }
  return parts;
}

export interface Usage {
  files: Files;
  /** The packages that an override or a patch names. Orrery's copy of one may not be what runs. */
  altered: string[];
  /** True if the release of Astro comes from the registry, and its parts should keep their locked versions. */
  withAstroParts: boolean;
}

export function usedEntries(
  { importers, unlisted = [] }: LockGraph,
  { files, altered, withAstroParts }: Usage,
): Set<Locked> {
  const isMentioned = mentionTest(files);
  const direct = [...importers.values()].flatMap((needs) =>
    [...needs].flatMap(([name, { entry }]) => (entry ? [[name, entry] as const] : [])),
  );
  const roots = direct.map(([, entry]) => entry);
  const parents = parentsOf(roots);
  const edges = [...direct, ...[...parents.keys()].flatMap(({ needs }) => [...needs])];
  // Orrery's copy of the MDX integration is linked to the bundled Astro, so another release installs its own.
  const provided = withAstroParts ? PROVIDED.filter((name) => name !== '@astrojs/mdx') : PROVIDED;
  const isBundled = ({ name, version }: Locked) =>
    provided.includes(name) && !altered.includes(name) && bundledVersions[name] === version;

  // A listed package always keeps its version. The engine loads a compiler or a framework without being told to.
  const listed = roots.filter((root) => !isDevTool(root.name));
  const astro = [...parents.keys()].filter(({ name }) => name === 'astro');
  const parts = withAstroParts ? astro.flatMap((entry) => [...partsOf(entry)]) : [];
  const loaded = new Set([
    ...unlisted,
    ...listed.filter(({ name }) => PROVIDED.includes(name)),
    ...edges.filter(([importedAs, { name }]) => [importedAs, name].some(isMentioned)).map(([, entry]) => entry),
    ...parts.filter(({ name }) => isWasmBinding(name)),
  ]);
  for (const entry of loaded) {
    if (REPLACED.includes(entry.name) || isBundled(entry)) continue;
    for (const need of entry.needs.values())
      if (!isForOnePlatform(need) && !need.name.startsWith('@types/')) loaded.add(need);
  }

  // An entry counts only if the project leads to it, so the entries on the way to it stay too.
  const kept = new Set([...listed, ...astro, ...parts, ...loaded]);
  for (const entry of kept) if (parents.get(entry)) kept.add(parents.get(entry)!);
  return kept;
}
