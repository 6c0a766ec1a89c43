// Packages that are unpacked outside the project, each version in a folder of its own. No lock file lists them.
import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asBytes, asText, type FileSystem } from '../../core/files/file-system.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badArchive, impossibleRange, networkFailure, tooLarge } from '../errors.ts';
import { integrityOf } from '../install/integrity.ts';
import { DownloadFailure, RegistryClient } from '../install/registry-client.ts';
import { Registry } from '../install/registry.ts';
import type { Published } from '../install/shelved-releases.ts';
import { newestFirst, pickRelease, type Spec } from '../install/spec.ts';
import { unpack } from '../install/unpack.ts';

export const STORE = '/node_modules/orrery/store/';

/** The folder of the stored package that holds a file. */
export const storedOwnerOf = (file: string): string | undefined =>
  new RegExp(`^${STORE}(@[^/]+/)?[^/]+`).exec(file)?.[0];

/** A folder of the registry's always has the same files, but one that came from a URL may not. */
export const isFromUrl = (folder: string): boolean => /@url-\d+$/.test(folder);

const NEVER_RUNS = /\.(d\.[cm]?ts|map|md)$/;

function parsePick(kept: Uint8Array): Published | undefined {
  try {
    return JSON.parse(asText(kept));
  } catch {
    return undefined;
  }
}

export class PackageStore {
  readonly registry: Registry;
  #surroundings: Surroundings;
  #files: FileSystem;
  #mayRemember: boolean;
  #folders = new Map<string, Promise<string>>();

  /**
   * With `mayRemember`, what the registry answered is kept for the next visit. That is safe only on an origin where no
   * other project could have forged it.
   */
  constructor(surroundings: Surroundings, registry: string, mayRemember: boolean) {
    this.registry = new Registry(registry, surroundings, 'store:');
    this.#surroundings = surroundings;
    this.#files = surroundings.files;
    this.#mayRemember = mayRemember;
  }

  /**
   * Picks a version as npm would, taking `preferred` if it fits. The last visit's pick is used again, unless the spec
   * must be `fresh` and the registry can be reached.
   */
  async pick(spec: Spec, { preferred, fresh }: { preferred?: string; fresh?: boolean } = {}): Promise<Published> {
    const key = new URL(`-/orrery/${encodeURIComponent([spec.name, spec.range, preferred].join())}`, this.registry.url);
    const recall = () => this.#recall(key.href).then((kept) => kept && parsePick(kept));
    const recalled = !fresh && (await recall());
    if (recalled) return recalled;
    let packument;
    try {
      packument = await this.registry.packument(spec.name);
    } catch (error) {
      return (await recall()) ?? Promise.reject(error);
    }
    const release = pickRelease(packument, spec, preferred);
    if (!release) throw impossibleRange(this.#files, spec.name, spec.range, newestFirst(packument).slice(0, 3));
    const picked = { name: spec.name, version: release.version, integrity: integrityOf(release) ?? '' };
    this.#remember(key.href, asBytes(JSON.stringify(picked)));
    return picked;
  }

  /** Resolves to the package's folder. */
  install(release: Published): Promise<string> {
    const label = `${release.name}@${release.version}`;
    return once(this.#folders, label, async () => this.#write(label, await this.registry.contents(release)));
  }

  /** Such a URL may name a pull request, whose build changes, so the kept copy is used only without a network. */
  installFromUrl(url: string): Promise<string> {
    return once(this.#folders, url, async () => {
      const folderNumber = this.#folders.size;
      const tarball = await this.#download(url).catch(async (error) => {
        return (await this.#recall(url)) ?? Promise.reject(error);
      });
      const contents = await this.#surroundings.reporter.withTool(() => unpack(tarball, url));
      if (!contents.has('package.json')) throw badArchive(url, 'it has no package.json.');
      const { name } = JSON.parse(asText(contents.get('package.json')!));
      return this.#write(`${String(name).replace(/\W/g, '-')}@url-${folderNumber}`, contents);
    });
  }

  async #download(url: string): Promise<Uint8Array> {
    const client = new RegistryClient('', this.#surroundings.network);
    const download = await client.downloadUrl(url).catch((error) => {
      throw error instanceof DownloadFailure ? networkFailure(url, url, error.message) : error;
    });
    if (download === 'not-found') throw networkFailure(url, url, 'it answered 404');
    if (download === 'too-large') throw tooLarge(`The download of ${url}`, inMegabytes(limits.packageBytes));
    this.#remember(url, download);
    return download;
  }

  #write(name: string, contents: Map<string, Uint8Array>): string {
    for (const [path, content] of contents)
      if (!NEVER_RUNS.test(path)) this.#files.write(`${STORE}${name}/${path}`, content);
    return STORE + name;
  }

  async #recall(key: string): Promise<Uint8Array | undefined> {
    return this.#mayRemember ? this.registry.downloads.read(key) : undefined;
  }

  #remember(key: string, bytes: Uint8Array): void {
    if (this.#mayRemember) void this.registry.downloads.keep(key, bytes);
  }
}
