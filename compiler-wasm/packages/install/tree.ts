import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { impossibleRange, unsupportedSource } from '../errors.ts';
import { searchPath } from '../folders.ts';
import { needOf, readManifest } from '../manifest.ts';
import { entryFor, type LockEntries } from './lock.ts';
import type { Registry } from './registry.ts';
import { fits, newestFirst, parseSpec, pickRelease } from './spec.ts';
import type { UnpackedPackages } from './unpacked.ts';

/** The range that the project's `overrides` force on a package, everywhere or below `owner`. */
function overrideOf(files: FileSystem, owner: string, name: string): string | undefined {
  const { overrides = {} } = readManifest(files, ROOT);
  const scoped = Object(overrides[readManifest(files, owner).name ?? '']);
  const override = scoped[name] ?? overrides[name];
  const range = typeof override === 'object' ? override?.['.'] : override;
  if (typeof range !== 'string') return undefined;
  return range.startsWith('$') ? needOf(files, ROOT, range.slice(1))?.range : range;
}

/** Decides which version lies in which folder, one import at a time: at the top if it can, and else nested, like npm. */
export class Tree {
  readonly entries: LockEntries;
  #files: FileSystem;
  #registry: Registry;
  #unpacked: UnpackedPackages;

  constructor(entries: LockEntries, files: FileSystem, registry: Registry, unpacked: UnpackedPackages) {
    this.#files = files;
    this.#unpacked = unpacked;
    this.entries = entries;
    this.#registry = registry;
  }

  /** The folder of the package that `owner` means by `name`. Nothing if nobody has asked for such a package. */
  async place(owner: string, name: string): Promise<string | undefined> {
    // The top folder is kept for the project's own choice, even if a package gets here first.
    const projectNeed = needOf(this.#files, ROOT, name);
    if (projectNeed && !this.#find(owner, name)) await this.#satisfy(ROOT, name, projectNeed.range);
    if (owner === ROOT) return this.#find(owner, name);

    const need = needOf(this.#files, owner, name);
    const found = this.#find(owner, name);
    // A peer must be the copy that the package which uses it has, whatever the version.
    if (found && (!need || need.field === 'peerDependencies')) return found;
    if (need?.field === 'peerDependencies' && readManifest(this.#files, owner).peerDependenciesMeta?.[name]?.optional)
      return undefined;
    const range = need?.range ?? this.#rangeOfAnother(name);
    return range === undefined ? undefined : this.#satisfy(owner, name, overrideOf(this.#files, owner, name) ?? range);
  }

  #find(owner: string, name: string): string | undefined {
    return searchPath(owner, name).find((folder) => this.entries.has(folder) || this.#unpacked.isBundled(folder));
  }

  /** Some packages import what they do not list, and get away with it because npm has put it at the top for another. */
  #rangeOfAnother(name: string): string | undefined {
    return [...this.entries.values()].map(({ dependencies }) => dependencies?.[name]).find(Boolean);
  }

  async #satisfy(owner: string, name: string, range: string): Promise<string> {
    const spec = parseSpec(name, range);
    const findFitting = () => {
      const folder = this.#find(owner, name);
      if (!folder || this.#unpacked.isBundled(folder)) return folder;
      const entry = this.entries.get(folder)!;
      return spec && fits(spec, entry.name ?? name, entry.version) ? folder : undefined;
    };
    const known = findFitting();
    if (known) return known;
    if (!spec) throw unsupportedSource(this.#files, name, range);

    const packument = await this.#registry.packument(spec.name);
    const placedMeanwhile = findFitting();
    if (placedMeanwhile) return placedMeanwhile;
    const release = pickRelease(packument, spec);
    if (!release) {
      const neededBy = owner === ROOT ? undefined : readManifest(this.#files, owner).name;
      throw impossibleRange(this.#files, spec.name, spec.range, newestFirst(packument).slice(0, 3), neededBy);
    }
    const folder = `${this.#find(owner, name) ? owner : ROOT}/node_modules/${name}`;
    this.entries.set(folder, entryFor(release, spec.name === name ? undefined : spec.name));
    return folder;
  }
}
