import { isTarball, namesNeededBy, needsOf } from '../../../project/packages/manifest.ts';
import { allRules, scopeBelow, type Scope } from '../../../project/packages/overrides.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { unsupportedSource } from '../errors.ts';
import { searchPath } from '../folders.ts';
import { needOf, readManifest } from '../manifest.ts';
import type { Pin, Requirements } from '../requirements.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { searchDependencies } from './hoisted.ts';
import { entryFor, stillHolds, type Lock, type LockEntries, type LockEntry } from './lock.ts';
import type { Registry } from './registry.ts';
import { parseSpec } from './spec.ts';
import type { UnpackedPackages } from './unpacked.ts';

/** Where else to look for the range of a package that its importer does not list, and that no lock has. */
export interface Unlisted {
  range?(): Promise<string | undefined>;
  /** Whether to also search the dependencies of packages that are not installed, which costs a request for each. */
  searchesRegistry?: boolean;
}

/** The names for which a rule holds in only one of two scopes. */
const namesThatDiffer = (a: Scope, b: Scope): string[] =>
  allRules([...a, ...b].filter((rule) => a.includes(rule) !== b.includes(rule))).map(({ name }) => name);

/**
 * Decides which version goes in which folder, one import at a time. Like npm, it hoists if it can and nests otherwise.
 */
export class Tree {
  readonly entries: LockEntries;
  /** The entries that the lock of pnpm, Yarn or Bun chose. */
  readonly pinned = new WeakSet<LockEntry>();
  #locked: Set<LockEntry>;
  #isNpms: boolean;
  /** For each entry, the sets of overrides under which it serves. */
  #scopes = new Map<LockEntry, Scope[]>();
  /** Locked versions that the registry does not have, as `name@version`. */
  #withdrawn = new Set<string>();
  #files: FileSystem;
  #requirements: Requirements;
  #registry: Registry;
  #unpacked: UnpackedPackages;

  constructor(
    { entries, isNpms }: Lock,
    files: FileSystem,
    requirements: Requirements,
    registry: Registry,
    unpacked: UnpackedPackages,
  ) {
    this.#files = files;
    this.#requirements = requirements;
    this.#unpacked = unpacked;
    this.entries = new Map(entries);
    this.#locked = new Set(entries.values());
    this.#isNpms = isNpms;
    this.#registry = registry;
    if (!requirements.setup.overrides.some(({ children }) => children.length)) return;
    for (const folder of requirements.folders)
      this.#spreadScope(folder, namesNeededBy(readManifest(files, folder)), requirements.scopeOf(folder));
  }

  /**
   * Resolves to the folder of the package that `name` refers to from `owner`, or to undefined if nothing depends on it.
   */
  async place(owner: string, name: string, unlisted: Unlisted = {}): Promise<string | undefined> {
    // The top-level folder is reserved for the project's own version, even if a package asks for the name first.
    const projectNeed = !this.#requirements.localFolder(ROOT, name) && needOf(this.#files, ROOT, name);
    if (projectNeed && (owner === ROOT || !this.#find(owner, name))) await this.#satisfy(ROOT, name, projectNeed.range);

    const need = needOf(this.#files, owner, name);
    const found = this.#find(owner, name);
    if (!need) return found && !this.entries.get(found)?.extraneous ? found : this.#hoist(name, unlisted);
    // A peer dependency must be the same copy that the dependent's parent has, whatever its version.
    if (owner === ROOT || (found && need.field === 'peerDependencies')) return found;
    if (need.field === 'peerDependencies' && readManifest(this.#files, owner).peerDependenciesMeta?.[name]?.optional)
      return this.#hoist(name, { range: unlisted.range });
    return this.#satisfy(owner, name, need.range);
  }

  /**
   * Forgets a version that a lock chose, so that the next `place` uses the range. Returns whether a lock had chosen it.
   */
  withdraw(folder: string, name: string, entry: LockEntry): boolean {
    if (!this.#locked.has(entry) && !this.pinned.has(entry)) return false;
    this.#withdrawn.add(`${entry.name ?? name}@${entry.version}`);
    if (this.entries.get(folder) === entry) this.entries.delete(folder);
    return true;
  }

  #unlessWithdrawn(pin: Pin | undefined): Pin | undefined {
    return pin && this.#withdrawn.has(`${pin.name}@${pin.version}`) ? undefined : pin;
  }

  #find(owner: string, name: string): string | undefined {
    return searchPath(owner, name).find((folder) => this.entries.has(folder) || this.#unpacked.isBundled(folder));
  }

  /** Finds the overrides under which the lock's entries were chosen. */
  #spreadScope(owner: string, names: string[], outer: Scope): void {
    for (const name of names) {
      const folder = this.#find(owner, name) ?? '';
      const entry = this.entries.get(folder);
      const scope = scopeBelow(outer, name, entry?.version);
      if (entry && this.#serveUnder(folder, entry, scope)) this.#spreadScope(folder, namesNeededBy(entry), scope);
    }
  }

  #servesUnder(entry: LockEntry, scope: Scope): boolean {
    return !!this.#scopes.get(entry)?.some((known) => known === scope || !namesThatDiffer(known, scope).length);
  }

  /** Returns whether that is news. As in npm, a shared package follows the rules of all its dependents. */
  #serveUnder(folder: string, entry: LockEntry, scope: Scope): boolean {
    if (this.#servesUnder(entry, scope)) return false;
    const scopes = [...(this.#scopes.get(entry) ?? []), scope];
    const { overrides } = this.#requirements.setup;
    const nested = scopes.flat().filter((rule) => !overrides.includes(rule));
    this.#scopes.set(entry, scopes);
    this.#requirements.setScope(folder, [...new Set([...nested, ...overrides])]);
    return true;
  }

  /** A copy that is there can be shared, unless the overrides would give it other dependencies for this dependent. */
  async #canShare(folder: string, name: string, scope: Scope): Promise<boolean> {
    const entry = this.entries.get(folder)!;
    if (!this.#scopes.has(entry) || this.#servesUnder(entry, scope) || this.pinned.has(entry)) return true;
    const names = namesThatDiffer(this.#requirements.scopeOf(folder), scope);
    const release: [string, string] = [name, `npm:${entry.name ?? name}@${entry.version}`];
    return (
      !names.length ||
      (await searchDependencies(names, [release], { registry: this.#registry, entries: this.entries })) === undefined
    );
  }

  /** Code can import a package that it does not list, if npm has hoisted that package for another dependent. */
  async #hoist(name: string, { range: otherRange, searchesRegistry }: Unlisted): Promise<string | undefined> {
    const { folders } = this.#requirements;
    const pin = this.#unlessWithdrawn(this.#requirements.hoistedPin(name));
    const dependent = folders.find(
      (folder) => needOf(this.#files, folder, name) && !this.#requirements.localFolder(folder, name),
    );
    if (dependent)
      return this.#find(ROOT, name) ?? this.#satisfy(dependent, name, needOf(this.#files, dependent, name)!.range);
    const listed = () =>
      folders.flatMap((folder) =>
        [...needsOf(readManifest(this.#files, folder))]
          .filter(([listed]) => !isDevTool(listed) && !this.#requirements.localFolder(folder, listed))
          .map(([listed, range]): [string, string] => [listed, this.#requirements.rangeFor(folder, listed, range)]),
      );
    const range =
      (pin && `npm:${pin.name}@${pin.version}`) ??
      [...this.entries.values()].map(({ dependencies }) => dependencies?.[name]).find(Boolean) ??
      (await otherRange?.()) ??
      (searchesRegistry
        ? await searchDependencies([name], listed(), { registry: this.#registry, entries: this.entries })
        : undefined);
    if (range === undefined) return undefined;
    const known = this.#find(ROOT, name);
    if (known) return known;
    const folder = await this.#satisfy(ROOT, name, range);
    // Mark it as extraneous so that it stays in the lock, since the package that depends on it may never enter the
    // lock.
    Object.assign(this.entries.get(folder) ?? {}, { extraneous: true });
    return folder;
  }

  async #satisfy(owner: string, name: string, written: string): Promise<string> {
    const requirements = this.#requirements;
    const range = requirements.rangeFor(owner, name, written);
    const pin = this.#unlessWithdrawn(requirements.pinFor(owner, name, written));
    const scopeOf = ({ version }: LockEntry) => scopeBelow(requirements.scopeOf(owner), name, version);
    const unshared = new Set<LockEntry>();
    const findFitting = () => {
      const folder = this.#find(owner, name);
      if (!folder || this.#unpacked.isBundled(folder)) return folder;
      const entry = this.entries.get(folder)!;
      const isLocked = this.#locked.has(entry);
      // A tarball in the project can change under its name, and an old lock does not say what a URL held.
      const mustBeRead = isLocked && isTarball(range) && (range.startsWith('file:') || !entry.version);
      const asked = { owner, name, written, pin, isNpms: isLocked && this.#isNpms };
      return !mustBeRead && !unshared.has(entry) && stillHolds(requirements, asked, entry) ? folder : undefined;
    };

    let entry: LockEntry | undefined;
    for (;;) {
      const known = findFitting();
      const shared = known && this.entries.get(known);
      if (known && !shared) return known;
      if (shared) {
        if (known === `${owner}/node_modules/${name}` || (await this.#canShare(known, name, scopeOf(shared)))) {
          this.#serveUnder(known, shared, scopeOf(shared));
          return known;
        }
        unshared.add(shared);
      } else if (entry) break;
      // Another import may place a fitting version while this one is being chosen, so look again afterwards.
      entry ??= await this.#choose(owner, name, range, pin);
    }
    const isTaken = this.#find(owner, name) || requirements.localFolder(ROOT, name);
    const folder = `${isTaken ? owner : ROOT}/node_modules/${name}`;
    this.entries.set(folder, entry);
    this.#serveUnder(folder, entry, scopeOf(entry));
    return folder;
  }

  async #choose(owner: string, name: string, range: string, pin: Pin | undefined): Promise<LockEntry> {
    if (pin) {
      const { version, integrity, cpu } = pin;
      const entry = { name: pin.name === name ? undefined : pin.name, version, integrity, cpu };
      this.pinned.add(entry);
      return entry;
    }
    if (isTarball(range)) return { ...entryFor(await this.#registry.releaseAt(name, range), name), resolved: range };
    const spec = parseSpec(name, range);
    if (!spec) throw unsupportedSource(this.#files, name, range);
    const neededBy = owner === ROOT ? undefined : readManifest(this.#files, owner).name;
    // For a package that comes with Orrery, prefer that version, so that the installed files match the code that runs.
    return entryFor(await this.#registry.pick(spec, PROVIDED_VERSIONS[spec.name], neededBy), name);
  }
}
