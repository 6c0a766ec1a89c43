// The entries of `package-lock.json` that still hold, and the lock's text once more have been added.
import * as npm from '../../../project/packages/locks/npm.ts';
import {
  DEPENDENCY_FIELDS,
  isGitAddress,
  jsonText,
  namesNeededBy,
  needsOf,
  type Manifest,
} from '../../../project/packages/manifest.ts';
import { ROOT, absolutePath, isPackagePath, projectPath } from '../../core/files/paths.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { parseJson } from '../../core/problems/parse-json.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import { LOCK_FILE, searchPath } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import type { Pin, Requirements } from '../requirements.ts';
import { integrityOf } from './integrity.ts';
import { parseSpec, type Release } from './spec.ts';

export type LockEntry = npm.Entry;

/** Lock entries, keyed by the package's absolute folder. */
export type LockEntries = Map<string, LockEntry>;

export interface Lock {
  entries: LockEntries;
  /** True if npm wrote the lock. It then wins over the files of other package managers, which npm would not read. */
  isNpms: boolean;
}

/** npm reads these fields from the lock, without looking in the package. */
const RELEASE_FIELDS = [
  ...DEPENDENCY_FIELDS.filter((field) => field !== 'devDependencies'),
  ...['peerDependenciesMeta', 'bundleDependencies', 'bin', 'engines', 'os', 'cpu', 'hasInstallScript'],
];

const pick = (manifest: Manifest, fields: readonly string[]) =>
  Object.fromEntries(fields.filter((field) => manifest[field]).map((field) => [field, manifest[field]]));

export const releaseFields = (manifest: Manifest): Manifest => pick(manifest, RELEASE_FIELDS);

export const entryFor = (release: Release, importedAs: string): LockEntry => ({
  name: release.name === importedAs ? undefined : release.name,
  version: release.version,
  integrity: integrityOf(release),
  ...releaseFields(release),
});

function parseLock(text: string): npm.NpmLock {
  try {
    return Object(parseJson(text, LOCK_FILE));
  } catch (error) {
    (error as ProjectError).details.fix = { label: 'Delete package-lock.json', changes: { 'package-lock.json': null } };
    throw error;
  }
}

interface Asked {
  owner: string;
  name: string;
  /** The range in the owner's `package.json`. */
  written: string;
  pin?: Pin;
  /** Whether the entry comes from a lock that npm wrote. */
  isNpms: boolean;
}

/** Whether an entry is still what a dependency should get. */
export function stillHolds(
  requirements: Requirements,
  { owner, name, written, pin, isNpms }: Asked,
  entry: LockEntry,
): boolean {
  if (pin && !isNpms) return pin.name === (entry.name ?? name) && pin.version === entry.version && !entry.resolved;
  return requirements.admits(owner, name, written, entry, isNpms ? 'npm' : undefined);
}

/** Gives the installed packages' entries. One keeps its `resolved` only if the package is to come from there. */
function installedEntries(packages: npm.Packages, { setup }: Requirements): LockEntries {
  const installed = Object.entries(packages).filter(
    ([path, entry]) => isPackagePath(absolutePath(path)) && !entry?.link,
  );
  const isAsked = npm.askedAddresses([...setup.manifests.values(), installed, setup.catalogs, setup.overrides]);
  const entries: LockEntries = new Map();
  for (const [path, written] of installed) {
    const { resolved, ...entry }: LockEntry = Object(written);
    if (resolved && (isGitAddress(resolved) || isAsked(resolved))) entries.set(absolutePath(path), written);
    // The hash is that of another package, if the address was a build that nothing asks for any more.
    else
      entries.set(
        absolutePath(path),
        !resolved || npm.isRegistryUrl(resolved) ? entry : { ...entry, integrity: undefined },
      );
  }
  return entries;
}

/** Reads the lock's entries that the project still asks for, directly or not. */
export function readLock(files: FileSystem, requirements: Requirements): Lock {
  const text = files.text(LOCK_FILE);
  const lock = text?.trim() ? parseLock(text) : { writtenBy: 'orrery' as const };
  const isNpms = lock.writtenBy !== 'orrery';
  const project = readManifest(files, ROOT);
  const packages = npm.packagesOf(lock);
  const all = installedEntries(packages, requirements);
  const [needs, lockedNeeds] = [needsOf(project), needsOf(Object(packages[''] ?? project))];
  for (const [folder, entry] of all) {
    const name = folder.slice(`${ROOT}/node_modules/`.length);
    const asLocked = entry.resolved ?? `npm:${entry.name ?? name}@${entry.version}`;
    const written = needs.get(name) ?? (entry.extraneous ? asLocked : undefined);
    if (!folder.startsWith(`${ROOT}/node_modules/`) || written === undefined || isGitAddress(written)) continue;
    const isNewTag = parseSpec(name, written)?.isTag && lockedNeeds.get(name) !== written;
    const asked = { owner: ROOT, name, written, pin: requirements.pinFor(ROOT, name, written), isNpms };
    if (isNewTag || !stillHolds(requirements, asked, entry)) all.delete(folder);
  }

  const entries: LockEntries = new Map([...all].filter(([, { extraneous }]) => extraneous));
  const follow = (owner: string, manifest: Manifest) => {
    for (const name of namesNeededBy(manifest)) {
      const folder = searchPath(owner, name).find((candidate) => all.has(candidate));
      const isLocal = !isPackagePath(owner) && requirements.localFolder(owner, name);
      if (folder && !isLocal) entries.set(folder, all.get(folder)!);
    }
  };
  for (const folder of requirements.folders) follow(folder, readManifest(files, folder));
  for (const [folder, entry] of entries) follow(folder, entry);
  return { entries, isNpms };
}

/** npm needs an entry for each folder of the project that is a package, and a link for each name that leads to it. */
function localEntries(files: FileSystem, requirements: Requirements, entries: LockEntries): LockEntries {
  const local: LockEntries = new Map();
  for (const owner of requirements.folders) {
    const manifest = readManifest(files, owner);
    const members = owner === ROOT ? requirements.setup.workspaces.keys() : [];
    if (owner !== ROOT) local.set(owner, pick(manifest, ['name', 'version', ...DEPENDENCY_FIELDS]));
    for (const name of [...namesNeededBy(manifest), ...members]) {
      const [target, link] = [requirements.localFolder(owner, name), `${ROOT}/node_modules/${name}`];
      if (target && requirements.folders.includes(target) && !entries.has(link) && !local.has(link))
        local.set(link, { resolved: projectPath(target), link: true });
    }
  }
  return local;
}

export function lockText(files: FileSystem, requirements: Requirements, { entries, isNpms }: Lock): string {
  const project = readManifest(files, ROOT);
  const sorted = [...localEntries(files, requirements, entries), ...entries].sort(([a], [b]) =>
    a.localeCompare(b, 'en'),
  );
  const packages = Object.fromEntries(sorted.map(([folder, entry]) => [projectPath(folder), entry]));
  return jsonText({
    ...pick(project, ['name', 'version']),
    lockfileVersion: 3,
    requires: true,
    writtenBy: isNpms ? undefined : 'orrery',
    packages: {
      '': pick(project, ['name', 'version', 'workspaces', ...DEPENDENCY_FIELDS]),
      ...packages,
    },
  });
}
