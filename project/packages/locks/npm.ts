// `package-lock.json`, read in any of npm's three formats.
import { jsonText, needsOf, splitSelector, type Manifest, type Ranges } from '../manifest.ts';
import { directNeeds, linkNeeds, type Locked, type LockGraph } from './graph.ts';

export interface Entry extends Manifest {
  integrity?: string;
  resolved?: string;
  link?: boolean;
  os?: unknown;
  cpu?: unknown;
  /** Marks a package that nothing else in the lock depends on. */
  extraneous?: boolean;
}

/** Keyed by folder, such as `node_modules/a/node_modules/b`. The project's own entry has the empty key. */
export type Packages = Record<string, Entry>;

/** Format 1 nests its entries. */
interface OldEntry {
  version?: string;
  integrity?: string;
  requires?: Ranges;
  dependencies?: Record<string, OldEntry>;
}

export interface NpmLock extends OldEntry {
  packages?: Packages;
  /** Set in a lock that Orrery began. npm drops it when it writes the lock. */
  writtenBy?: 'orrery';
}

export const inside = (folder: string, name: string): string => `${folder && `${folder}/`}node_modules/${name}`;

/** Looks for a package as Node does, in the `node_modules` of the folder and then of each folder above it. */
export function folderOf(packages: Packages, from: string, name: string): string | undefined {
  for (let owner = from; ; owner = owner.slice(0, Math.max(0, owner.lastIndexOf('/')))) {
    if (Object.hasOwn(packages, inside(owner, name))) return inside(owner, name);
    if (!owner) return undefined;
  }
}

/** In format 1, `version` also holds an alias or an address. */
function fromOldEntry({ version = '', integrity, requires, ...rest }: OldEntry): Entry {
  const [name, aliased] = version.startsWith('npm:') ? splitSelector(version.slice('npm:'.length)) : [];
  const source = !name && version.includes(':') ? { resolved: version } : { name, version: aliased ?? version };
  return { optional: Object(rest).optional, ...source, integrity, dependencies: requires };
}

const flatten = (owner: string, { dependencies = {} }: OldEntry): [string, Entry][] =>
  Object.entries(dependencies).flatMap(([name, old]) => [
    [inside(owner, name), fromOldEntry(old)],
    ...flatten(inside(owner, name), old),
  ]);

export const packagesOf = (lock: NpmLock): Packages => lock.packages ?? Object.fromEntries(flatten('', lock));

function keepNested(owner: string, old: OldEntry, isKept: (folder: string) => boolean): OldEntry {
  const kept = Object.entries(old.dependencies ?? {})
    .filter(([name]) => isKept(inside(owner, name)))
    .map(([name, entry]) => [name, keepNested(inside(owner, name), entry, isKept)]);
  return { ...old, dependencies: kept.length ? Object.fromEntries(kept) : undefined };
}

/**
 * Makes a test for whether an address is one that a dependency or an override names. Any other address in a lock is
 * merely where some registry had the package.
 */
export function askedAddresses(manifests: object[]): (address: string) => boolean {
  const text = JSON.stringify(manifests, (key, value) => (key === 'resolved' ? undefined : value));
  return (address) => text.includes(JSON.stringify(address.replace(/^file:/, '')).slice(1));
}

export const isRegistryUrl = (resolved = ''): boolean => /^https?:.*\/-\/.*\.tgz/.test(resolved);

/** A registry's address may be a private one, and npm does not need it. */
function withoutRegistryUrls(packages: Packages, project: Manifest): Packages {
  const isAsked = askedAddresses([project, ...Object.values(packages)]);
  const isPlain = ({ resolved }: Entry) => isRegistryUrl(resolved) && !isAsked(resolved!);
  return Object.fromEntries(
    Object.entries(packages).map(([folder, entry]) => [
      folder,
      isPlain(entry) ? { ...entry, resolved: undefined } : entry,
    ]),
  );
}

/** Neither npm nor the engine needs these fields. */
const slim = ({ license: _license, funding: _funding, deprecated: _deprecated, ...entry }: Entry): Entry => entry;

/** `project` is the project's package.json, which may be newer than the lock's copy of it. */
export function npmGraph(lock: NpmLock, project: Manifest): LockGraph {
  const packages = packagesOf(lock);
  const folders = Object.keys(packages);
  const installed = folders.filter((folder) => folder.includes('node_modules/') && !packages[folder].link);
  const nodes = new Map<string, Locked>(
    installed.map((folder) => {
      const { name = folder.split('node_modules/').at(-1)!, version, os, cpu } = packages[folder];
      return [folder, { name, version, os, cpu, needs: new Map() }];
    }),
  );
  const findFrom = (folder: string) => (name: string) => nodes.get(folderOf(packages, folder, name) ?? '');
  for (const [folder, node] of nodes) node.needs = linkNeeds(needsOf(packages[folder]), findFrom(folder));
  const importers = new Set(['', ...folders.filter((folder) => !folder.includes('node_modules/'))]);

  return {
    entries: [...nodes.values()],
    importers: new Map(
      [...importers].map((folder) => [
        folder,
        directNeeds(needsOf(folder ? packages[folder] : project), findFrom(folder)),
      ]),
    ),
    unlisted: installed.filter((folder) => packages[folder].extraneous).map((folder) => nodes.get(folder)!),
    write(kept) {
      const isKept = (folder: string) => !nodes.has(folder) || kept.has(nodes.get(folder)!);
      if (!lock.packages) return jsonText(keepNested('', lock, isKept));
      const entries = Object.fromEntries(folders.filter(isKept).map((folder) => [folder, slim(packages[folder])]));
      // Format 2 has every entry a second time, in the form of format 1. Without those it is format 3.
      return jsonText({
        ...lock,
        lockfileVersion: 3,
        packages: withoutRegistryUrls(entries, project),
        dependencies: undefined,
      });
    },
  };
}
