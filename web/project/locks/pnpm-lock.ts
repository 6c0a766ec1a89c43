// `pnpm-lock.yaml`, in formats 6 and 9.
import { parseAllDocuments, stringify } from 'yaml';
import { isForOnePlatform, type Locked, type LockGraph } from './lock-graph.ts';

type Owner = Partial<
  Record<'dependencies' | 'devDependencies' | 'optionalDependencies', Record<string, string | { version: string }>>
>;

interface PnpmLock extends Owner {
  lockfileVersion?: string;
  importers?: Record<string, Owner>;
  packages?: Record<string, Owner & { os?: unknown; cpu?: unknown }>;
  /** Format 9 keeps the dependencies here, and format 6 in `packages`. */
  snapshots?: Record<string, Owner>;
}

/** Gives `name@version`. Format 6 starts a key with a slash, and both formats end it with the peers in brackets. */
const plainKey = (key: string) => key.replace(/^\/|\(.*/g, '');

/** Returns nothing for a lock that the engine does not read either. */
export function pnpmGraph(text: string): LockGraph | undefined {
  // Newer locks have several documents, of which the last is the project's.
  const document = parseAllDocuments(text, { uniqueKeys: false }).at(-1);
  const lock: PnpmLock | undefined = document?.errors.length ? undefined : document?.toJS();
  if (!lock?.packages || !(parseFloat(String(lock.lockfileVersion)) >= 6)) return;

  const nodes = new Map<string, Locked>();
  for (const [key, entry] of Object.entries(lock.packages)) {
    const [, name = key, version] = /^(.[^@]*)@(.*)/.exec(plainKey(key)) ?? [];
    nodes.set(plainKey(key), { name, version, needs: [], isForOnePlatform: isForOnePlatform(entry) });
  }
  const needsOf = (owner: Owner) =>
    Object.entries({ ...owner.devDependencies, ...owner.dependencies, ...owner.optionalDependencies }).flatMap(
      ([name, written]) => {
        // A reference is a version, or `name@version` under an alias.
        const reference = plainKey(typeof written === 'object' ? written.version : String(written));
        const aliased = nodes.get(reference);
        return nodes.get(`${name}@${reference}`) ?? (aliased ? Object.assign(aliased, { alias: name }) : []);
      },
    );
  for (const [key, owner] of Object.entries(lock.snapshots ?? lock.packages)) {
    nodes.get(plainKey(key))?.needs.push(...needsOf(owner));
  }

  return {
    roots: Object.values(lock.importers ?? { '.': lock }).flatMap(needsOf),
    unlisted: [],
    // References to the entries that are left out stay, because that is how pnpm knows to resolve them again.
    write(kept) {
      const keep = (table?: object) =>
        table && Object.fromEntries(Object.entries(table).filter(([key]) => kept.has(nodes.get(plainKey(key))!)));
      const pruned = { ...lock, packages: keep(lock.packages), snapshots: keep(lock.snapshots) };
      return stringify(pruned, { lineWidth: 0, singleQuote: true, aliasDuplicateObjects: false });
    },
  };
}
