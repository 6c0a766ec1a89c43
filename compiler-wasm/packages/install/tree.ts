import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { impossibleRange, unsupportedSource } from '../errors.ts';
import { searchPath } from '../folders.ts';
import { needOf, readManifest } from '../manifest.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { searchDependencies } from './hoisted.ts';
import { entryFor, type LockEntries, type LockEntry } from './lock.ts';
import { overrideOf } from './overrides.ts';
import { pnpmOf } from './pnpm.ts';
import type { Registry } from './registry.ts';
import { fits, newestFirst, parseSpec, pickRelease, type Spec } from './spec.ts';
import type { UnpackedPackages } from './unpacked.ts';

/** Where else to look for the range of a package that its importer does not list, and that no lock has. */
export interface Unlisted {
  range?(): Promise<string | undefined>;
  /** Whether to also search the dependencies of packages that are not installed, which costs a request for each. */
  searchesRegistry?: boolean;
}

/**
 * Decides which version goes in which folder, one import at a time. Like npm, it hoists if it can and nests otherwise.
 */
export class Tree {
  readonly entries: LockEntries;
  /** The entries that `pnpm-lock.yaml` chose. */
  readonly pinned = new WeakSet<LockEntry>();
  #locked: Set<LockEntry>;
  /** Locked versions that the registry does not have, as `name@version`. */
  #withdrawn = new Set<string>();
  #files: FileSystem;
  #registry: Registry;
  #unpacked: UnpackedPackages;

  /** `entries` are those of `package-lock.json`. */
  constructor(entries: LockEntries, files: FileSystem, registry: Registry, unpacked: UnpackedPackages) {
    this.#files = files;
    this.#unpacked = unpacked;
    this.entries = entries;
    this.#locked = new Set(entries.values());
    this.#registry = registry;
  }

  /**
   * Resolves to the folder of the package that `name` refers to from `owner`, or to undefined if nothing depends on it.
   */
  async place(owner: string, name: string, unlisted: Unlisted = {}): Promise<string | undefined> {
    // The top-level folder is reserved for the project's own version, even if a package asks for the name first.
    const projectNeed = needOf(this.#files, ROOT, name);
    if (projectNeed && (owner === ROOT || !this.#find(owner, name))) await this.#satisfy(ROOT, name, projectNeed.range);

    const need = needOf(this.#files, owner, name);
    const found = this.#find(owner, name);
    if (!need) return found && !this.entries.get(found)?.extraneous ? found : this.#hoist(name, unlisted);
    // A peer dependency must be the same copy that the dependent's parent has, whatever its version.
    if (owner === ROOT || (found && need.field === 'peerDependencies')) return found;
    if (need.field === 'peerDependencies' && readManifest(this.#files, owner).peerDependenciesMeta?.[name]?.optional)
      return this.#hoist(name, { range: unlisted.range });
    return this.#satisfy(owner, name, overrideOf(this.#files, owner, name) ?? need.range);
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

  #unlessWithdrawn<Pin extends { name: string; version: string }>(pin: Pin | undefined): Pin | undefined {
    return pin && this.#withdrawn.has(`${pin.name}@${pin.version}`) ? undefined : pin;
  }

  #find(owner: string, name: string): string | undefined {
    return searchPath(owner, name).find((folder) => this.entries.has(folder) || this.#unpacked.isBundled(folder));
  }

  /** Code can import a package that it does not list, if npm has hoisted that package for another dependent. */
  async #hoist(name: string, { range: otherRange, searchesRegistry }: Unlisted): Promise<string | undefined> {
    const pin = this.#unlessWithdrawn((await pnpmOf(this.#files)).hoisted(name));
    const sources = { files: this.#files, registry: this.#registry, entries: this.entries };
    const range =
      needOf(this.#files, ROOT, name)?.range ??
      (pin && `npm:${pin.name}@${pin.version}`) ??
      [...this.entries.values()].map(({ dependencies }) => dependencies?.[name]).find(Boolean) ??
      (await otherRange?.()) ??
      (searchesRegistry ? await searchDependencies(name, sources) : undefined);
    if (range === undefined) return undefined;
    const known = this.#find(ROOT, name);
    if (known) return known;
    const folder = await this.#satisfy(ROOT, name, overrideOf(this.#files, ROOT, name) ?? range);
    // Mark it as extraneous so that it stays in the lock, since the package that depends on it may never enter the
    // lock.
    if (!needOf(this.#files, ROOT, name)) Object.assign(this.entries.get(folder) ?? {}, { extraneous: true });
    return folder;
  }

  async #satisfy(owner: string, name: string, written: string): Promise<string> {
    const pnpm = await pnpmOf(this.#files);
    const range = pnpm.rangeFor(owner, name, written);
    const pin = this.#unlessWithdrawn(pnpm.pinFor(owner, name, range));
    const spec = parseSpec(name, range);
    const findFitting = () => {
      const folder = this.#find(owner, name);
      if (!folder || this.#unpacked.isBundled(folder)) return folder;
      const entry = this.entries.get(folder)!;
      const isIn = (asked?: Spec) => !!asked && fits(asked, entry.name ?? name, entry.version);
      // package-lock.json takes precedence over pnpm's files.
      if (this.#locked.has(entry) && (isIn(parseSpec(name, written)) || isIn(spec))) return folder;
      return isIn(pin ? { name: pin.name, range: pin.version, isTag: false } : spec) ? folder : undefined;
    };
    const known = findFitting();
    if (known) return known;
    if (pin?.integrity) {
      const entry = { ...pin, name: pin.name === name ? undefined : pin.name, specifier: undefined };
      this.pinned.add(entry);
      return this.#add(owner, name, entry);
    }
    if (!spec) throw unsupportedSource(this.#files, name, range);

    const packument = await this.#registry.packument(spec.name);
    const placedMeanwhile = findFitting();
    if (placedMeanwhile) return placedMeanwhile;
    // For a package that comes with Orrery, prefer that version, so that the installed files match the code that runs.
    const release = pickRelease(packument, spec, pin?.version ?? PROVIDED_VERSIONS[spec.name]);
    if (!release) {
      const neededBy = owner === ROOT ? undefined : readManifest(this.#files, owner).name;
      throw impossibleRange(this.#files, spec.name, spec.range, newestFirst(packument).slice(0, 3), neededBy);
    }
    return this.#add(owner, name, entryFor(release, spec.name === name ? undefined : spec.name));
  }

  #add(owner: string, name: string, entry: LockEntry): string {
    const folder = `${this.#find(owner, name) ? owner : ROOT}/node_modules/${name}`;
    this.entries.set(folder, entry);
    return folder;
  }
}
