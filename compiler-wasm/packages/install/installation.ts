import type { FileContent } from '../../../protocol/files.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { Reporter } from '../../core/reporter.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { needsNativeCode, unknownPackage, unsupportedSource } from '../errors.ts';
import { LOCK_FILE, PNPM_LOCK, PNPM_WORKSPACE, PROJECT_MANIFEST } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import { isForOnePlatform } from '../native-code.ts';
import { integrityOf } from './integrity.ts';
import { lockText, readLock, releaseFields, type LockEntries, type LockEntry } from './lock.ts';
import { Prefetcher } from './prefetcher.ts';
import type { Registry } from './registry.ts';
import { Tree, type Unlisted } from './tree.ts';
import type { UnpackedPackages } from './unpacked.ts';

/** The files that define an installation and that the engine never writes. */
export const INPUTS = [PROJECT_MANIFEST, PNPM_LOCK, PNPM_WORKSPACE];

interface InstallationOptions {
  /** Must write the lock file. */
  onLock(text: string): void;
  /** Whether a package's locked dependencies are downloaded along with it. */
  prefetches: boolean;
}

/** The packages of one `package.json` and lock. An edit to either requires a new installation. */
export class Installation {
  readonly registry: Registry;
  #files: FileSystem;
  #reporter: Reporter;
  #unpacked: UnpackedPackages;
  #inputs: (FileContent | undefined)[];
  #lockText?: FileContent;
  #tree: Tree;
  #prefetcher?: Prefetcher;
  #onLock: (text: string) => void;
  #saved: LockEntries;
  #installing = new Map<LockEntry, Promise<void>>();
  #openCalls = 0;

  constructor(
    { files, reporter }: Pick<Surroundings, 'files' | 'reporter'>,
    registry: Registry,
    unpacked: UnpackedPackages,
    { onLock, prefetches }: InstallationOptions,
  ) {
    this.#onLock = onLock;
    if (prefetches) this.#prefetcher = new Prefetcher(files, registry, unpacked);
    this.#files = files;
    this.#reporter = reporter;
    this.#unpacked = unpacked;
    this.#inputs = INPUTS.map(files.read);
    this.#lockText = files.read(LOCK_FILE);
    this.registry = registry;
    this.#saved = readLock(files, this.#files.text(LOCK_FILE), readManifest(files, ROOT));
    this.#tree = new Tree(new Map(this.#saved), files, registry, unpacked);
    unpacked.keepOnly((folder, integrity) => this.#saved.get(folder)?.integrity === integrity);
  }

  get isCurrent(): boolean {
    const { read } = this.#files;
    return INPUTS.every((file, index) => read(file) === this.#inputs[index]) && read(LOCK_FILE) === this.#lockText;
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
        if (this.#saved.get(folder) !== entry) this.#tree.entries.delete(folder);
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
    const message = `The lock file has ${name} ${locked.version}, which the registry does not have, so ${version} runs in its place.`;
    if (version)
      this.#reporter.problems.add(
        'withdrawn',
        makeProblem(this.#files, 'warning', message, { title: 'Another version' }),
      );
    return folder;
  }

  async #fill(folder: string, name: string, entry: LockEntry): Promise<void> {
    if (isForOnePlatform(entry)) throw needsNativeCode(name);
    if (!entry.version) throw unsupportedSource(this.#files, name, String(entry.resolved));
    const integrity = entry.integrity ?? (await this.#publishedIntegrity(name, entry.version));
    if (this.#unpacked.integrityOf(folder) === integrity) return;
    const downloading = this.registry.contents({ name, version: entry.version, integrity });
    void this.#prefetcher?.follow(folder, name, this.#tree.entries);
    const contents = await downloading;
    if (!this.isCurrent) return;
    this.#unpacked.write(folder, integrity, contents);
    if (this.#tree.pinned.has(entry)) Object.assign(entry, releaseFields(readManifest(this.#files, folder)));
  }

  async #publishedIntegrity(name: string, version: string): Promise<string> {
    const release = (await this.registry.packument(name)).versions?.[version];
    if (!release) throw unknownPackage(this.#files, name, version);
    return integrityOf(release) ?? '';
  }

  #save(): void {
    const { entries, pinned } = this.#tree;
    // A project whose pnpm-lock.yaml has all that it needs does not get a second lock.
    const isSafe = ([folder, entry]: [string, LockEntry]) => this.#saved.get(folder) === entry || pinned.has(entry);
    if (!this.isCurrent || [...entries].every(isSafe)) return;
    // A pinned package enters the lock only once it is unpacked, because the fields that npm needs are in its tarball.
    const isComplete = ([folder, entry]: [string, LockEntry]) =>
      !pinned.has(entry) || this.#unpacked.integrityOf(folder);
    this.#saved = new Map(entries);
    this.#lockText = lockText(new Map([...entries].filter(isComplete)), readManifest(this.#files, ROOT));
    this.#onLock(this.#lockText);
  }
}
