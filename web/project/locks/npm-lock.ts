// `package-lock.json`, in any of npm's three formats.
import { isForOnePlatform, type Locked, type LockGraph } from './lock-graph.ts';

type Ranges = Record<string, string>;

export interface Entry {
  version?: string;
  resolved?: string;
  link?: boolean;
  extraneous?: boolean;
  optional?: boolean;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  [field: string]: unknown;
}

/** Keyed by folder, such as `node_modules/a/node_modules/b`. The project's own entry has the empty key. */
export type Packages = Record<string, Entry>;

/** Format 1 nests its entries. */
interface OldEntry {
  requires?: Ranges;
  dependencies?: Record<string, OldEntry>;
}

export interface NpmLock extends OldEntry {
  packages?: Packages;
}

export const lockText = (lock: object): string => `${JSON.stringify(lock, null, 2)}\n`;

export const inside = (folder: string, name: string): string => `${folder && `${folder}/`}node_modules/${name}`;

export const namesNeededBy = (entry: Entry): string[] =>
  Object.keys({
    ...entry.dependencies,
    ...entry.devDependencies,
    ...entry.optionalDependencies,
    ...entry.peerDependencies,
  });

/** Looks for a package as Node does, in the `node_modules` of the folder and then of each folder above it. */
export function folderOf(packages: Packages, from: string, name: string): string | undefined {
  for (let owner = from; ; owner = owner.slice(0, Math.max(0, owner.lastIndexOf('/')))) {
    if (Object.hasOwn(packages, inside(owner, name))) return inside(owner, name);
    if (!owner) return undefined;
  }
}

const flatten = (owner: string, { dependencies = {} }: OldEntry): [string, Entry][] =>
  Object.entries(dependencies).flatMap(([name, old]) => [
    [inside(owner, name), { ...old, dependencies: old.requires }],
    ...flatten(inside(owner, name), old),
  ]);

function keepNested(owner: string, old: OldEntry, isKept: (folder: string) => boolean): OldEntry {
  const kept = Object.entries(old.dependencies ?? {})
    .filter(([name]) => isKept(inside(owner, name)))
    .map(([name, entry]) => [name, keepNested(inside(owner, name), entry, isKept)]);
  return { ...old, dependencies: kept.length ? Object.fromEntries(kept) : undefined };
}

/** Neither npm nor the engine needs these fields. A registry's address may also be a private one. */
function slim({ license: _license, funding: _funding, deprecated: _deprecated, ...entry }: Entry): Entry {
  return /^https?:.*\/-\/.*\.tgz/.test(entry.resolved ?? '') ? { ...entry, resolved: undefined } : entry;
}

/** `manifest` is the project's package.json, which may be newer than the lock's copy of it. */
export function npmGraph(lock: NpmLock, manifest: Entry): LockGraph {
  const packages = lock.packages ?? Object.fromEntries(flatten('', lock));
  const folders = Object.keys(packages);
  const installed = folders.filter((folder) => folder.includes('node_modules/') && !packages[folder].link);
  const nodes = new Map<string, Locked>(
    installed.map((folder) => {
      const name = folder.split('node_modules/').at(-1)!;
      const { version, os, cpu } = packages[folder];
      return [folder, { name, version, needs: [], isForOnePlatform: isForOnePlatform({ os, cpu }) }];
    }),
  );
  const needsOf = (folder: string, entry: Entry) =>
    namesNeededBy(entry).flatMap((name) => nodes.get(folderOf(packages, folder, name) ?? '') ?? []);
  for (const [folder, node] of nodes) node.needs = needsOf(folder, packages[folder]);
  const workspaces = folders.filter((folder) => folder && !nodes.has(folder));

  return {
    roots: [...needsOf('', manifest), ...workspaces.flatMap((folder) => needsOf(folder, packages[folder]))],
    unlisted: installed.filter((folder) => packages[folder].extraneous).map((folder) => nodes.get(folder)!),
    write(kept) {
      const isKept = (folder: string) => !nodes.has(folder) || kept.has(nodes.get(folder)!);
      if (!lock.packages) return lockText(keepNested('', lock, isKept));
      const entries = folders.filter(isKept).map((folder) => [folder, slim(packages[folder])]);
      // Format 2 has every entry a second time, in the form of format 1. Without those it is format 3.
      return lockText({ ...lock, lockfileVersion: 3, packages: Object.fromEntries(entries), dependencies: undefined });
    },
  };
}
