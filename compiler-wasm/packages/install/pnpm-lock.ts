// `pnpm-lock.yaml` in formats 6 and 9, and `pnpm-workspace.yaml`. Both are only read.
import { parseAllDocuments } from 'yaml';
import type { FileSystem } from '../../core/files/file-system.ts';
import { projectPath } from '../../core/files/paths.ts';
import { ProjectError, placeAt } from '../../core/problems/project-error.ts';
import { PNPM_LOCK } from '../folders.ts';

/**
 * A release that the lock names. `name` is the package's real name, which differs from the imported name under an
 * alias.
 */
export interface Pin {
  name: string;
  version: string;
  integrity?: string;
  cpu?: string[];
}

export interface PnpmLock {
  /** The project's own dependency, with the range that `package.json` had when it was locked. */
  ofProject(name: string): (Pin & { specifier: string }) | undefined;
  /** Finds a locked package's dependency. `owner` is that package's `name@version`. */
  ofPackage(owner: string, name: string): Pin | undefined;
  allOfPackage(owner: string): Pin[];
  /** Finds the release that any locked package depends on under this name. */
  ofAnyPackage(name: string): Pin | undefined;
}

type Dependencies<Value> = Partial<
  Record<'dependencies' | 'devDependencies' | 'optionalDependencies', Record<string, Value>>
>;
type Importer = Dependencies<{ specifier: string; version: string }>;

interface Written extends Importer {
  lockfileVersion?: string;
  importers?: Record<string, Importer>;
  packages?: Record<string, Dependencies<string> & { resolution?: { integrity?: string }; cpu?: string[] }>;
  /** Format 9 keeps the dependencies here, and format 6 in `packages`. */
  snapshots?: Record<string, Dependencies<string>>;
}

/**
 * Every scalar stays a string, so that a version such as `1.10` is preserved. Newer locks have several documents, of
 * which the last is the project's.
 */
export function readYaml<Value>(files: FileSystem, file: string): Partial<Value> {
  const text = files.text(file) ?? '';
  const document = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false }).at(-1);
  const [error] = document?.errors ?? [];
  if (!error) return Object(document?.toJS());
  throw new ProjectError(`${projectPath(file)} is not valid YAML: ${error.message.split(/ at line |\n/)[0]}`, {
    title: 'SyntaxError',
    place: placeAt(file, text, error.pos[0]),
  });
}

const allOf = <Value>(owner: Dependencies<Value>) =>
  new Map(Object.entries({ ...owner.devDependencies, ...owner.dependencies, ...owner.optionalDependencies }));

/** Format 6 starts a key with a slash. Both formats end it with the peers that were chosen, in brackets. */
const plainKey = (key: string) => key.replace(/^\/|\(.*/g, '');

export function readPnpmLock(files: FileSystem): PnpmLock {
  const lock = readYaml<Written>(files, PNPM_LOCK);
  if (parseFloat(lock.lockfileVersion ?? '') < 6)
    throw new ProjectError(`pnpm-lock.yaml has format ${lock.lockfileVersion}, which is too old to be read here.`, {
      hint: 'Update it with pnpm 8 or later, or delete it to choose versions from package.json.',
      place: { file: PNPM_LOCK },
      fix: { label: 'Delete pnpm-lock.yaml', changes: { 'pnpm-lock.yaml': null } },
    });
  const releases = new Map(Object.entries(lock.packages ?? {}).map(([key, release]) => [plainKey(key), release]));
  const needs = new Map(
    Object.entries(lock.snapshots ?? lock.packages ?? {}).map(([key, owner]) => [plainKey(key), allOf<string>(owner)]),
  );
  const projectNeeds = allOf(lock.importers?.['.'] ?? lock);

  /** A reference is a version, or `name@version` under an alias. Returns undefined for links and Git addresses. */
  function pinOf(importedAs: string, reference = ''): Pin | undefined {
    const [, name = importedAs, version] = /^(?:(.[^@]*)@)?(\d+\.\d+\.\d+[\w.+-]*)$/.exec(plainKey(reference)) ?? [];
    const release = releases.get(`${name}@${version}`);
    return version ? { name, version, integrity: release?.resolution?.integrity, cpu: release?.cpu } : undefined;
  }

  return {
    ofProject(name) {
      const { specifier = '', version } = projectNeeds.get(name) ?? {};
      const pin = pinOf(name, version);
      return pin && { ...pin, specifier };
    },
    ofPackage: (owner, name) => pinOf(name, needs.get(owner)?.get(name)),
    allOfPackage: (owner) => [...(needs.get(owner) ?? [])].flatMap(([name, version]) => pinOf(name, version) ?? []),
    ofAnyPackage: (name) => pinOf(name, [...needs.values()].find((all) => all.has(name))?.get(name)),
  };
}
