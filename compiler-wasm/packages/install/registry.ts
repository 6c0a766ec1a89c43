import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asText } from '../../core/files/file-system.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badHash, changedAtAddress, impossibleRange, networkFailure, tooLarge, unknownPackage } from '../errors.ts';
import { hasIntegrity } from './integrity.ts';
import { KeptDownloads } from './kept-downloads.ts';
import { InstallProgress } from './progress.ts';
import { DownloadFailure, RegistryClient } from './registry-client.ts';
import { ShelvedReleases, type Published } from './shelved-releases.ts';
import { newestFirst, pickRelease, type Packument, type Release, type Sources, type Spec } from './spec.ts';
import { Tarballs } from './tarballs.ts';
import { unpack, type Contents } from './unpack.ts';

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

export type RegistrySurroundings = Pick<Surroundings, 'files' | 'network' | 'reporter' | 'kept'>;

const tarballPath = (name: string, version: string) =>
  `${name}/-/${name.split('/').at(-1)}-${encodeURIComponent(version)}.tgz`;

/** Gets packages. A URL in a lock file or in the registry's answers is never followed, unless a dependency names it. */
export class Registry {
  readonly url: string;
  readonly downloads = new KeptDownloads();
  readonly addressed: Tarballs;
  #base: string;
  #packuments = new Map<string, Promise<Packument>>();
  /** A tarball is held only from its download until it is unpacked. */
  #tarballs = new Map<string, Promise<Uint8Array>>();
  #unpacked = new Set<string>();
  #shelved: ShelvedReleases;
  #surroundings: RegistrySurroundings;
  #client: RegistryClient;
  #progress: InstallProgress;
  /** The tarballs that came from the network, and so are not kept yet. */
  #fresh = new WeakSet<Uint8Array>();

  /** Two registries of one engine must differ in `slotPrefix`, which names their part of the shelf. */
  constructor(sources: Sources, surroundings: RegistrySurroundings, slotPrefix = '') {
    const url = sources.registry;
    this.addressed = new Tarballs(surroundings, sources);
    this.#shelved = new ShelvedReleases(surroundings.kept, slotPrefix);
    this.#surroundings = surroundings;
    this.#progress = new InstallProgress(surroundings.reporter);
    this.url = url;
    this.#base = url.replace(/\/?$/, '/');
    this.#client = new RegistryClient(this.#base, surroundings.network);
  }

  packument(name: string): Promise<Packument> {
    return once(this.#packuments, name, async () => {
      const bytes = await this.#progress.track(name, () =>
        this.#download(name, name.replace('/', '%2f'), { headers: { accept: ABBREVIATED } }),
      );
      if (!bytes) throw unknownPackage(this.#surroundings.files, name);
      try {
        return Object(JSON.parse(asText(bytes)));
      } catch {
        throw networkFailure(name, this.url, 'its answer is not a list of versions');
      }
    });
  }

  /** Picks a release as npm would, taking `preferred` if it fits. `neededBy` names the package that asks. */
  async pick(spec: Spec, preferred?: string, neededBy?: string): Promise<Release> {
    const packument = await this.packument(spec.name);
    const release = pickRelease(packument, spec, preferred);
    if (release) return { ...release, name: spec.name };
    const newest = newestFirst(packument).slice(0, 3);
    throw impossibleRange(this.#surroundings.files, spec.name, spec.range, newest, neededBy);
  }

  /** Describes the package that a dependency names by its tarball's address. */
  async releaseAt(name: string, address: string): Promise<Release> {
    return (await this.addressed.open(await this.#tarballAt(name, address), address)).release;
  }

  /** The files of a release, as the last visit unpacked them or else from its tarball. */
  async contents(release: Published): Promise<Contents> {
    const shelved = await this.#shelved.read(release);
    if (shelved) return shelved;
    const { kept, reporter } = this.#surroundings;
    const { name, version, integrity, address } = release;
    const tarball = await (address
      ? this.#tarballAt(name, address)
      : this.#progress.track(name, () => this.tarball(name, version, integrity)));
    if (address && integrity && !(await hasIntegrity(tarball, integrity))) throw changedAtAddress(name, address);
    const files = await reporter.withTool(() => unpack(tarball, `${name}@${version}`));
    this.#tarballs.delete(address ?? `${name}@${version} ${integrity}`);
    this.#unpacked.add(integrity);
    const isShelved = this.#shelved.keep(release, files);
    if (!isShelved && !kept.isThrowaway && this.#fresh.delete(tarball))
      void this.downloads.keep(this.#base + tarballPath(name, version), tarball);
    return files;
  }

  /** Downloads a release that an import is likely to ask for, unless it is at hand. Resolves to the bytes downloaded. */
  async prefetch(release: Published): Promise<number> {
    if ((await this.#shelved.has(release)) || this.#unpacked.has(release.integrity)) return 0;
    return (await this.tarball(release.name, release.version, release.integrity)).length;
  }

  /**
   * Gets a tarball. Even a cached copy is checked against `integrity`, since project code can write to this origin's
   * storage.
   */
  tarball(name: string, version: string, integrity: string): Promise<Uint8Array> {
    const path = tarballPath(name, version);
    return once(this.#tarballs, `${name}@${version} ${integrity}`, async () => {
      const stored = !this.#surroundings.kept.isThrowaway && (await this.downloads.read(this.#base + path));
      if (stored && (await hasIntegrity(stored, integrity))) return stored;
      // The second try is for a damaged copy, or an old "not found", in the HTTP cache.
      let bytes;
      for (const cache of ['force-cache', 'reload'] as const) {
        bytes = await this.#download(name, path, { cache });
        if (!bytes || !(await hasIntegrity(bytes, integrity))) continue;
        this.#fresh.add(bytes);
        return bytes;
      }
      throw bytes ? badHash(`${name}@${version}`) : unknownPackage(this.#surroundings.files, name, version);
    });
  }

  #tarballAt(name: string, address: string): Promise<Uint8Array> {
    const read = () => this.addressed.read(name, address);
    return address.startsWith('file:') ? read() : once(this.#tarballs, address, () => this.#progress.track(name, read));
  }

  /** Resolves to undefined if the registry does not have the path. */
  async #download(name: string, path: string, init: RequestInit): Promise<Uint8Array | undefined> {
    const download = await this.#client.download(path, init).catch((error) => {
      throw error instanceof DownloadFailure ? networkFailure(name, this.url, error.message) : error;
    });
    if (download === 'too-large') throw tooLarge(`The download of "${name}"`, inMegabytes(limits.packageBytes));
    return download === 'not-found' ? undefined : download;
  }
}
