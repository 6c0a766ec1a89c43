// Packages that are unpacked outside the project, each version in a folder of its own. No lock file lists them.
import { asBytes, asText, type FileSystem } from '../../core/files/file-system.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { hashOf, integrityOf } from '../install/integrity.ts';
import { Registry } from '../install/registry.ts';
import type { Published } from '../install/shelved-releases.ts';
import type { Sources, Spec } from '../install/spec.ts';
import type { Contents } from '../install/unpack.ts';
import type { Requirements } from '../requirements.ts';

const STORE = '/node_modules/orrery/store/';

/** The folder of the stored package that holds a file. */
export const storedOwnerOf = (file: string): string | undefined =>
  new RegExp(`^${STORE}(@[^/]+/)?[^/]+`).exec(file)?.[0];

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
  #files: FileSystem;
  #mayRemember: boolean;
  #folders = new Map<string, Promise<string>>();
  #opened = new Map<string, Promise<unknown>>();

  /**
   * With `mayRemember`, what the registry answered is kept for the next visit. That is safe only on an origin where no
   * other project could have forged it.
   */
  constructor(surroundings: Surroundings, sources: Sources, mayRemember: boolean) {
    this.registry = new Registry(sources, surroundings, 'store:');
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
    let release;
    try {
      release = await this.registry.pick(spec, preferred);
    } catch (error) {
      return ((error as Error).name !== 'No matching version' && (await recall())) || Promise.reject(error);
    }
    const picked = { name: spec.name, version: release.version, integrity: integrityOf(release) ?? '' };
    this.#remember(key.href, asBytes(JSON.stringify(picked)));
    return picked;
  }

  /** Resolves to the package's folder. */
  install(release: Published, requirements: Requirements): Promise<string> {
    return this.#write(release, requirements, () => this.registry.contents(release));
  }

  /** A URL may name a pull request, whose build changes, so the kept copy is used only without a network. */
  async installFrom(name: string, address: string, requirements: Requirements): Promise<string> {
    const { addressed } = this.registry;
    const isUrl = !address.startsWith('file:');
    const open = async () => {
      const tarball = await addressed.read(name, address).catch(async (error) => {
        return (isUrl && (await this.#recall(address))) || Promise.reject(error);
      });
      if (isUrl) this.#remember(address, tarball);
      return addressed.open(tarball, address);
    };
    const { release, contents } = await (isUrl ? once(this.#opened, address, open) : open());
    return this.#write(
      { name, version: release.version, integrity: integrityOf(release)!, address },
      requirements,
      async () => contents,
    );
  }

  /** A folder's name stands for its files, because what is compiled with them is kept under that name. */
  async #write(
    { name, version, integrity, address }: Published,
    requirements: Requirements,
    read: () => Promise<Contents>,
  ): Promise<string> {
    const changes = [
      ...(address ? [integrity] : []),
      ...requirements.patchesFor(name, version).map(({ text }) => text),
    ];
    const hash = changes.length ? await hashOf(asBytes(changes.join('\n')), 'sha256') : '';
    const folder = `${STORE}${name}@${version.replace(/[^\w.+-]/g, '-')}${hash && `-${hash.replace(/\W/g, '').slice(6, 18)}`}`;
    return once(this.#folders, folder, async () => {
      for (const [path, content] of await requirements.patched(await read(), name, version))
        if (!NEVER_RUNS.test(path)) this.#files.write(`${folder}/${path}`, content);
      return folder;
    });
  }

  async #recall(key: string): Promise<Uint8Array | undefined> {
    return this.#mayRemember ? this.registry.downloads.read(key) : undefined;
  }

  #remember(key: string, bytes: Uint8Array): void {
    if (this.#mayRemember) void this.registry.downloads.keep(key, bytes);
  }
}
