// `package-lock.json`, read in any of npm's three formats and written in the newest.
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, absolutePath, projectPath } from '../../core/files/paths.ts';
import { parseJson } from '../../core/problems/parse-json.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import { LOCK_FILE, searchPath } from '../folders.ts';
import { DEPENDENCY_FIELDS, namesNeededBy, needOf, type Manifest } from '../manifest.ts';
import { integrityOf } from './integrity.ts';
import { fits, parseSpec, type Release } from './spec.ts';

export interface LockEntry extends Manifest {
  integrity?: string;
  resolved?: string;
  /** As in npm, marks a package that nothing else in the lock depends on. */
  extraneous?: boolean;
}

/** Lock entries, keyed by the package's absolute folder. */
export type LockEntries = Map<string, LockEntry>;

interface OldEntry {
  version?: string;
  integrity?: string;
  requires?: Record<string, string>;
  dependencies?: Record<string, OldEntry>;
}

/** npm reads these fields from the lock, without looking in the package. */
const RELEASE_FIELDS = [
  ...DEPENDENCY_FIELDS.filter((field) => field !== 'devDependencies'),
  ...['peerDependenciesMeta', 'bundleDependencies', 'bin', 'engines', 'os', 'cpu', 'hasInstallScript'],
];

const pick = (manifest: Manifest, fields: readonly string[]) =>
  Object.fromEntries(fields.filter((field) => manifest[field]).map((field) => [field, manifest[field]]));

export const releaseFields = (manifest: Manifest): Manifest => pick(manifest, RELEASE_FIELDS);

export const entryFor = (release: Release, aliasOf?: string): LockEntry => ({
  name: aliasOf,
  version: release.version,
  integrity: integrityOf(release),
  ...releaseFields(release),
});

function flatten(owner: string, { dependencies }: OldEntry): [string, LockEntry][] {
  return Object.entries(dependencies ?? {}).flatMap(([importedAs, old]) => {
    const folder = `${owner}/node_modules/${importedAs}`;
    const [, name, version = old.version] = /^npm:(.+)@(.+)$/.exec(old.version ?? '') ?? [];
    return [[folder, { name, version, integrity: old.integrity, dependencies: old.requires }], ...flatten(folder, old)];
  });
}

function parseLock(text: string): OldEntry & { packages?: Record<string, LockEntry> } {
  try {
    return Object(parseJson(text, LOCK_FILE));
  } catch (error) {
    (error as ProjectError).details.fix = { label: 'Delete package-lock.json', changes: { 'package-lock.json': null } };
    throw error;
  }
}

/** Reads the lock's entries that are still reachable from `package.json`. */
export function readLock(files: FileSystem, text: string | undefined, project: Manifest): LockEntries {
  const lock = parseLock(text?.trim() ? text : '{}');
  const { '': lockedProject = project, ...packages } = lock.packages ?? {};
  const all: LockEntries = new Map(
    lock.packages
      ? Object.entries(packages).map(([path, entry]) => [absolutePath(path), Object(entry)])
      : flatten(ROOT, lock),
  );
  for (const name of namesNeededBy(project)) {
    const folder = `${ROOT}/node_modules/${name}`;
    const { range } = needOf(files, ROOT, name, project)!;
    const [entry, spec] = [all.get(folder), parseSpec(name, range)];
    const isNewTag = spec?.isTag && needOf(files, ROOT, name, Object(lockedProject))?.range !== range;
    if (entry && spec && (isNewTag || !fits(spec, entry.name ?? name, entry.version))) all.delete(folder);
  }
  // Keep workspaces and linked folders, which npm needs.
  const reached = new Map([
    [ROOT, project],
    ...[...all].filter(([folder, { link, extraneous }]) => link || extraneous || !folder.includes('/node_modules/')),
  ]);
  for (const [owner, manifest] of reached) {
    for (const name of namesNeededBy(manifest)) {
      const folder = [...searchPath(owner, name), ...searchPath(ROOT, name)].find((candidate) => all.has(candidate));
      if (folder) reached.set(folder, all.get(folder)!);
    }
  }
  reached.delete(ROOT);
  return reached;
}

const isRegistryUrl = (resolved = '') => /^https?:.*\/-\/.*\.tgz/.test(resolved);

export function lockText(entries: LockEntries, project: Manifest): string {
  const packages = [...entries]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([folder, entry]) => [
      projectPath(folder),
      isRegistryUrl(entry.resolved) ? { ...entry, resolved: undefined } : entry,
    ]);
  const root = pick(project, ['name', 'version', 'workspaces', ...DEPENDENCY_FIELDS]);
  const lock = {
    ...pick(project, ['name', 'version']),
    lockfileVersion: 3,
    requires: true,
    packages: { '': root, ...Object.fromEntries(packages) },
  };
  return `${JSON.stringify(lock, null, 2)}\n`;
}
