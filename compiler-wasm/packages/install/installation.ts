import { isForOnePlatform } from '../../../project/packages/locks/graph.ts';
import { isGitAddress } from '../../../project/packages/manifest.ts';
import type { FileContent } from '../../../protocol/files.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { Reporter } from '../../core/reporter.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { needsNativeCode, unknownPackage, unsupportedSource } from '../errors.ts';
import { LOCK_FILE } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import type { Requirements } from '../requirements.ts';
import { integrityOf } from './integrity.ts';
import { lockText, readLock, releaseFields, type Lock, type LockEntry } from './lock.ts';
import { Prefetcher } from './prefetcher.ts';
import type { Registry } from './registry.ts';
import { Tree, type Unlisted } from './tree.ts';
import type { Contents } from './unpack.ts';
import type { UnpackedPackages } from './unpacked.ts';

export interface InstallationOptions {
  /** Must write the lock file. */
  onLock(text: string): void;
  /** Whether a package's locked dependencies are downloaded along with it. */
  prefetches: boolean;
  /** Chooses the files of a package that are written. */
  trim?(contents: Contents, name: string): Contents;
}

/** The packages of one set of requirements and one lock. An edit to either requires a new installation. */
export class Installation {
  readonly registry: Registry;
  #files: FileSystem;
  #reporter: Reporter;
  #unpacked: UnpackedPackages;
  #requirements: Requirements;
  #lockText?: FileContent;
  #tree: Tree;
  #prefetcher?: Prefetcher;
  #onLock: (text: string) => void;
  #trim: InstallationOptions['trim'];
  #saved: Lock;
  #installing = new Map<LockEntry, Promise<void>>();
  #openCalls = 0;

  constructor(
    { files, reporter }: Pick<Surroundings, 'files' | 'reporter'>,
    requirements: Requirements,
    registry: Registry,
    unpacked: UnpackedPackages,
    { onLock, prefetches, trim }: InstallationOptions,
  ) {
    this.#trim = trim;
    this.#onLock = onLock;
    if (prefetches) this.#prefetcher = new Prefetcher(requirements, registry, unpacked);
    this.#files = files;
    this.#reporter = reporter;
    this.#unpacked = unpacked;
    this.#requirements = requirements;
    this.#lockText = files.read(LOCK_FILE);
    this.registry = registry;
    this.#saved = readLock(files, requirements);
    this.#tree = new Tree(this.#saved, files, requirements, registry, unpacked);
    unpacked.keepOnly((folder, stamp) => {
      const {
        name = folder.split('/node_modules/').at(-1)!,
        version,
        integrity,
      } = this.#saved.entries.get(folder) ?? {};
      return !!integrity && this.#stampOf(name, version, integrity) === stamp;
    });
  }

  get isCurrent(): boolean {
    return this.#requirements.isCurrent && this.#files.read(LOCK_FILE) === this.#lockText;
  }

  async install(owner: string, name: string, unlisted?: Unlisted): Promise<string | undefined> {
    this.#openCalls++;
    try {
      const folder = await this.#tree.place(owner, name, unlisted);
      if (!folder || this.#unpacked.isBundled(folder)) return folder;
      const entry = this.#tree.entries.get(folder)!;
      if (!this.#installing.has(entry)) this.#installing.set(entry, this.#fill(folder, entry.name ?? name, entry));
      try {
        await this.#installing.get(entry);
        return folder;
      } catch (error) {
        this.#installing.delete(entry);
        if ((error as Error).name === 'Unknown package' && this.#tree.withdraw(folder, name, entry))
          return await this.#replace(owner, name, entry, unlisted);
        // Do not lock a version that failed to download.
        if (this.#saved.entries.get(folder) !== entry) this.#tree.entries.delete(folder);
        throw error;
      }
    } finally {
      if (--this.#openCalls === 0) this.#save();
    }
  }

  /** Installs another version in place of a locked version that the registry does not have, and warns about it. */
  async #replace(owner: string, name: string, locked: LockEntry, unlisted?: Unlisted): Promise<string | undefined> {
    const folder = await this.install(owner, name, unlisted);
    const version = folder && this.#tree.entries.get(folder)?.version;
    const message = locked.resolved
      ? `${locked.resolved} no longer has the build of ${name} that the lock file has, so its present one runs.`
      : `The lock file has ${name} ${locked.version}, which the registry does not have, so ${version} runs in its place.`;
    if (version)
      this.#reporter.problems.add(
        'withdrawn',
        makeProblem(this.#files, 'warning', message, { title: 'Another version' }),
      );
    return folder;
  }

  #stampOf(name: string, version: string | undefined, integrity: string): string {
    return [integrity, ...this.#requirements.patchesFor(name, version).map(({ text }) => text)].join('\n');
  }

  async #fill(folder: string, name: string, entry: LockEntry): Promise<void> {
    const { version, resolved: address } = entry;
    if (isForOnePlatform({ cpu: entry.cpu })) throw needsNativeCode(name);
    if (!version || isGitAddress(address ?? '')) throw unsupportedSource(this.#files, name, String(address));
    const integrity = entry.integrity ?? (address ? '' : await this.#publishedIntegrity(name, version));
    const stamp = this.#stampOf(name, version, integrity);
    if (this.#unpacked.stampOf(folder) === stamp) return;
    const downloading = this.registry.contents({ name, version, integrity, address });
    this.#prefetcher?.follow(folder, name, this.#tree.entries);
    const contents = await this.#requirements.patched(await downloading, name, version);
    if (!this.isCurrent) return;
    this.#unpacked.write(folder, stamp, this.#trim?.(contents, name) ?? contents);
    if (this.#tree.pinned.has(entry))
      Object.assign(entry, { integrity }, releaseFields(readManifest(this.#files, folder)));
  }

  async #publishedIntegrity(name: string, version: string): Promise<string> {
    const release = (await this.registry.packument(name)).versions?.[version];
    if (!release) throw unknownPackage(this.#files, name, version);
    return integrityOf(release) ?? '';
  }

  #save(): void {
    const { entries, pinned } = this.#tree;
    // A project whose lock from pnpm, Yarn or Bun has all that it needs does not get a second one.
    const isSafe = ([folder, entry]: [string, LockEntry]) =>
      this.#saved.entries.get(folder) === entry || pinned.has(entry);
    if (!this.isCurrent || [...entries].every(isSafe)) return;
    // A pinned package enters the lock only once it is unpacked, because the fields that npm needs are in its tarball.
    const isComplete = ([folder, entry]: [string, LockEntry]) => !pinned.has(entry) || this.#unpacked.stampOf(folder);
    const { isNpms } = this.#saved;
    this.#saved = { entries: new Map(entries), isNpms };
    this.#lockText = lockText(this.#files, this.#requirements, {
      entries: new Map([...entries].filter(isComplete)),
      isNpms,
    });
    this.#onLock(this.#lockText);
  }
}
