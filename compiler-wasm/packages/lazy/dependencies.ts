import { isTarball } from '../../../project/packages/manifest.ts';
import { scopeBelow } from '../../../project/packages/overrides.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import { unsupportedSource } from '../errors.ts';
import { readLock, type LockEntries } from '../install/lock.ts';
import type { Published } from '../install/shelved-releases.ts';
import { fits, parseSpec, type Spec } from '../install/spec.ts';
import { needOf, readManifest } from '../manifest.ts';
import type { Requirements } from '../requirements.ts';
import type { PackageStore } from './package-store.ts';

/** Chooses and installs the dependencies of stored packages. The project's requirements count, as with npm. */
export class Dependencies {
  readonly requirements: Requirements;
  #files: FileSystem;
  #store: PackageStore;
  #onProgress: (done: number, total: number) => void;
  #lock: LockEntries;
  #installing = new Map<string, Promise<string>>();
  #installed = new Map<string, string>();

  constructor(
    files: FileSystem,
    requirements: Requirements,
    store: PackageStore,
    onProgress: (done: number, total: number) => void,
  ) {
    this.requirements = requirements;
    this.#files = files;
    this.#store = store;
    this.#onProgress = onProgress;
    this.#lock = readLock(files, requirements).entries;
  }

  /** The range in which the package in the folder `owner` gets a dependency. Undefined if it does not list it. */
  rangeOf(owner: string, name: string): string | undefined {
    const asked = this.#askedBy(owner, name);
    return asked && this.requirements.rangeFor(...asked);
  }

  installed(owner: string, name: string): string | undefined {
    return this.#installed.get(`${owner} ${name}`);
  }

  /** Resolves to undefined for a dependency that does not come from the registry. */
  async pick(owner: string, name: string): Promise<Published | undefined> {
    const asked = this.#askedBy(owner, name) ?? [owner, name, '*'];
    const spec = parseSpec(name, this.requirements.rangeFor(...asked));
    return (
      spec &&
      this.#store.pick(spec, { preferred: this.#locked(name, spec) ?? this.requirements.pinFor(...asked)?.version })
    );
  }

  /** Resolves to the dependency's folder. */
  install(owner: string, name: string): Promise<string> {
    const { requirements } = this;
    const report = () => this.#onProgress(this.#installed.size, this.#installing.size);
    return once(this.#installing, `${owner} ${name}`, async () => {
      const [picked, range = '*'] = [await this.pick(owner, name), this.rangeOf(owner, name)];
      if (!picked && !isTarball(range)) throw unsupportedSource(this.#files, name, range);
      report();
      const folder = await (picked
        ? this.#store.install(picked, requirements)
        : this.#store.installFrom(name, range, requirements));
      requirements.setScope(
        folder,
        scopeBelow(requirements.scopeOf(owner), name, readManifest(this.#files, folder).version),
      );
      this.#installed.set(`${owner} ${name}`, folder);
      report();
      return folder;
    });
  }

  /** A peer is the project's copy, if it has one. */
  #askedBy(owner: string, name: string): [owner: string, name: string, written: string] | undefined {
    const need = needOf(this.#files, owner, name);
    const projectNeed = need?.field === 'peerDependencies' && needOf(this.#files, ROOT, name);
    return projectNeed ? [ROOT, name, projectNeed.range] : need && [owner, name, need.range];
  }

  #locked(name: string, spec: Spec): string | undefined {
    const copies = [...this.#lock].filter(
      ([folder, entry]) => folder.endsWith(`/node_modules/${name}`) && fits(spec, entry.name ?? name, entry.version),
    );
    return (copies.find(([folder]) => folder.includes('/astro/node_modules/')) ?? copies[0])?.[1].version;
  }
}
