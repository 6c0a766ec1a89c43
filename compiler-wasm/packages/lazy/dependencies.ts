import { isTarballUrl } from '../../../protocol/releases.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import { unsupportedSource } from '../errors.ts';
import { LOCK_FILE } from '../folders.ts';
import { readLock, type LockEntries } from '../install/lock.ts';
import { overrideOf } from '../install/overrides.ts';
import { pnpmOf } from '../install/pnpm.ts';
import { fits, parseSpec, type Spec } from '../install/spec.ts';
import { needOf, readManifest } from '../manifest.ts';
import type { Published } from '../install/shelved-releases.ts';
import type { PackageStore } from './package-store.ts';

export interface DependencyOptions {
  /** A dependency that is a tarball's URL is followed only to these origins. */
  origins: string[];
  onProgress(done: number, total: number): void;
}

/** Chooses and installs the dependencies of stored packages. The project's lock and overrides count, as with npm. */
export class Dependencies {
  #files: FileSystem;
  #store: PackageStore;
  #options: DependencyOptions;
  #lock: LockEntries;
  #installing = new Map<string, Promise<string>>();
  #installed = new Map<string, string>();

  constructor(files: FileSystem, store: PackageStore, options: DependencyOptions) {
    this.#files = files;
    this.#store = store;
    this.#options = options;
    this.#lock = readLock(files, files.text(LOCK_FILE), readManifest(files, ROOT));
  }

  /** The range in which the package in the folder `owner` gets a dependency. Undefined if it does not list it. */
  rangeOf(owner: string, name: string): string | undefined {
    const need = needOf(this.#files, owner, name);
    const projectNeed = need?.field === 'peerDependencies' ? needOf(this.#files, ROOT, name) : undefined;
    return need && (overrideOf(this.#files, owner, name) ?? (projectNeed ?? need).range);
  }

  installed(owner: string, name: string): string | undefined {
    return this.#installed.get(`${owner} ${name}`);
  }

  /** Resolves to undefined for a dependency that does not come from the registry. */
  async pick(owner: string, name: string): Promise<Published | undefined> {
    const range = this.rangeOf(owner, name) ?? '*';
    const spec = parseSpec(name, range);
    if (!spec) return undefined;
    const preferred = this.#locked(name, spec) ?? (await pnpmOf(this.#files)).pinFor(owner, name, range)?.version;
    return this.#store.pick(spec, { preferred });
  }

  /** Resolves to the dependency's folder. */
  install(owner: string, name: string): Promise<string> {
    const report = () => this.#options.onProgress(this.#installed.size, this.#installing.size);
    return once(this.#installing, `${owner} ${name}`, async () => {
      const picked = await this.pick(owner, name);
      report();
      const folder = await (picked ? this.#store.install(picked) : this.#installFromUrl(owner, name));
      this.#installed.set(`${owner} ${name}`, folder);
      report();
      return folder;
    });
  }

  /** A pull request's build depends on the builds of the other packages that it changes. */
  #installFromUrl(owner: string, name: string): Promise<string> {
    const url = this.rangeOf(owner, name)!;
    if (isTarballUrl(url) && this.#options.origins.includes(new URL(url).origin))
      return this.#store.installFromUrl(url);
    throw unsupportedSource(this.#files, name, url);
  }

  #locked(name: string, spec: Spec): string | undefined {
    const copies = [...this.#lock].filter(
      ([folder, entry]) => folder.endsWith(`/node_modules/${name}`) && fits(spec, entry.name ?? name, entry.version),
    );
    return (copies.find(([folder]) => folder.includes('/astro/node_modules/')) ?? copies[0])?.[1].version;
  }
}
