import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asText } from '../../core/files/file-system.ts';
import { join, split } from '../../core/kept/joined.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badHash, networkFailure, tooLarge, unknownPackage } from '../errors.ts';
import { hasIntegrity } from './integrity.ts';
import { KeptDownloads } from './kept-downloads.ts';
import { InstallProgress } from './progress.ts';
import { DownloadFailure, RegistryClient } from './registry-client.ts';
import type { Packument } from './spec.ts';
import { unpack } from './unpack.ts';

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

export interface Published {
  name: string;
  version: string;
  integrity: string;
}

export type RegistrySurroundings = Pick<Surroundings, 'files' | 'network' | 'reporter' | 'kept'>;

const tarballPath = (name: string, version: string) =>
  `${name}/-/${name.split('/').at(-1)}-${encodeURIComponent(version)}.tgz`;

/** The only server that packages come from. URLs in lock files and in the registry's responses are never followed. */
export class Registry {
  readonly url: string;
  readonly downloads = new KeptDownloads();
  #base: string;
  #packuments = new Map<string, Promise<Packument>>();
  #tarballs = new Map<string, Promise<Uint8Array>>();
  /** The shelf gives a release only once, but several folders may need it. */
  #shelved = new Map<string, Map<string, Uint8Array>>();
  #slotPrefix: string;
  #surroundings: RegistrySurroundings;
  #client: RegistryClient;
  #progress: InstallProgress;
  /** The tarballs that came from the network, and so are not kept yet. */
  #fresh = new WeakSet<Uint8Array>();

  /** Two registries of one engine must differ in `slotPrefix`, which names their part of the shelf. */
  constructor(url: string, surroundings: RegistrySurroundings, slotPrefix = '') {
    this.#slotPrefix = slotPrefix;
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

  /** The files of a release, as the last visit unpacked them or else from its tarball. */
  async contents({ name, version, integrity }: Published): Promise<Map<string, Uint8Array>> {
    const { kept, reporter } = this.#surroundings;
    const label = `${name}@${version}`;
    await kept.packages?.ready;
    const shelved = kept.packages?.take(this.#slotPrefix + label, integrity);
    if (shelved) this.#shelved.set(label + integrity, new Map(split<string>(shelved)));
    if (this.#shelved.has(label + integrity)) return this.#shelved.get(label + integrity)!;
    const tarball = await this.#progress.track(name, () => this.tarball(name, version, integrity));
    const files = await reporter.withTool(() => unpack(tarball, label));
    const isShelved = kept.packages?.put(this.#slotPrefix + label, integrity, join([...files]));
    if (!isShelved && !kept.isThrowaway && this.#fresh.delete(tarball))
      void this.downloads.keep(this.#base + tarballPath(name, version), tarball);
    return files;
  }

  /** Downloads a release that an import is likely to ask for, unless it is at hand. Resolves to the bytes downloaded. */
  async prefetch({ name, version, integrity }: Published): Promise<number> {
    const { packages } = this.#surroundings.kept;
    await packages?.ready;
    const label = `${name}@${version}`;
    const isAtHand = packages?.has(this.#slotPrefix + label, integrity) || this.#shelved.has(label + integrity);
    return isAtHand ? 0 : (await this.tarball(name, version, integrity)).length;
  }

  /**
   * Gets a tarball. Even a cached copy is checked against `integrity`, since project code can write to this origin's
   * storage.
   */
  tarball(name: string, version: string, integrity: string): Promise<Uint8Array> {
    const path = tarballPath(name, version);
    return once(this.#tarballs, `${path} ${integrity}`, async () => {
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

  /** Resolves to undefined if the registry does not have the path. */
  async #download(name: string, path: string, init: RequestInit): Promise<Uint8Array | undefined> {
    const download = await this.#client.download(path, init).catch((error) => {
      throw error instanceof DownloadFailure ? networkFailure(name, this.url, error.message) : error;
    });
    if (download === 'too-large') throw tooLarge(`The download of "${name}"`, inMegabytes(limits.packageBytes));
    return download === 'not-found' ? undefined : download;
  }
}
