// `pnpm-lock.yaml`, in formats 6 and 9.
import { parseAllDocuments, stringify } from 'yaml';
import { FileFault, LOCK_OF } from '../files.ts';
import { splitSelector } from '../manifest.ts';
import { asVersion, linkNeeds, type DirectNeed, type Locked, type LockGraph } from './graph.ts';

type Owner<Value> = Partial<Record<'dependencies' | 'devDependencies' | 'optionalDependencies', Record<string, Value>>>;
type Importer = Owner<{ specifier: string; version: string }>;

interface PnpmLock extends Importer {
  lockfileVersion?: string;
  importers?: Record<string, Importer>;
  packages?: Record<string, Owner<string> & { resolution?: { integrity?: string }; os?: unknown; cpu?: unknown }>;
  /** Format 9 keeps the dependencies here, and format 6 in `packages`. */
  snapshots?: Record<string, Owner<string>>;
}

/** Newer locks have several documents, of which the last is the project's. */
function parseLast(file: string, text: string, schema: 'core' | 'failsafe') {
  const document = parseAllDocuments(text, { schema, uniqueKeys: false }).at(-1);
  const [error] = document?.errors ?? [];
  if (error) throw new FileFault(file, `is not valid YAML: ${error.message.split(/ at line |\n/)[0]}`, error.pos[0]);
  return Object(document?.toJS());
}

/** Every scalar stays a string, so that a version such as `1.10` is preserved. */
export const readYaml = (file: string, text: string): Record<string, unknown> => parseLast(file, text, 'failsafe');

const allOf = <Value>(owner: Owner<Value>) =>
  Object.entries({ ...owner.devDependencies, ...owner.dependencies, ...owner.optionalDependencies });

/** Gives `name@version`. Format 6 starts a key with a slash, and both formats end it with the peers in brackets. */
const plainKey = (key: string) => key.replace(/^\/|\(.*/g, '');

export function pnpmGraph(text: string): LockGraph {
  const lock: PnpmLock = readYaml(LOCK_OF.pnpm, text);
  if (parseFloat(lock.lockfileVersion ?? '') < 6)
    throw new FileFault(LOCK_OF.pnpm, `has format ${lock.lockfileVersion}, which is too old to be read here.`);

  const nodes = new Map<string, Locked>();
  for (const [key, { resolution, os, cpu }] of Object.entries(lock.packages ?? {})) {
    const [name, version] = splitSelector(plainKey(key));
    nodes.set(plainKey(key), {
      name,
      version: asVersion(version),
      integrity: resolution?.integrity,
      os,
      cpu,
      needs: new Map(),
    });
  }
  /** A reference is a version, or `name@version` under an alias. A pruned lock has it without its entry. */
  function find(name: string, written: string): Locked | undefined {
    const reference = plainKey(String(written));
    const known = nodes.get(`${name}@${reference}`) ?? nodes.get(reference);
    const [realName, version] = asVersion(reference) ? [name, reference] : splitSelector(reference);
    return known ?? (asVersion(version) ? { name: realName, version, needs: new Map() } : undefined);
  }
  for (const [key, owner] of Object.entries(lock.snapshots ?? lock.packages ?? {})) {
    for (const [name, entry] of linkNeeds(allOf(owner), find)) nodes.get(plainKey(key))?.needs.set(name, entry);
  }
  const directOf = (importer: Importer) =>
    allOf(importer).map(([name, { specifier, version }]): [string, DirectNeed] => [
      name,
      { specifier, entry: find(name, version) },
    ]);

  return {
    entries: [...nodes.values()],
    importers: new Map(
      Object.entries(lock.importers ?? { '.': lock }).map(([folder, importer]) => [
        folder === '.' ? '' : folder,
        new Map(directOf(importer)),
      ]),
    ),
    // References to the entries that are left out stay, because that is how pnpm knows to resolve them again.
    write(kept) {
      const typed: PnpmLock = parseLast(LOCK_OF.pnpm, text, 'core');
      const keep = (table?: object) =>
        table && Object.fromEntries(Object.entries(table).filter(([key]) => kept.has(nodes.get(plainKey(key))!)));
      const pruned = { ...typed, packages: keep(typed.packages), snapshots: keep(typed.snapshots) };
      return stringify(pruned, { lineWidth: 0, singleQuote: true, aliasDuplicateObjects: false });
    },
  };
}
