import { disk } from '../../files/file-system.ts';
import { ROOT, projectPath } from '../../files/paths.ts';
import { report, withTool } from '../../reporter.ts';
import { needsNativeCode, unknownPackage, unsupportedSource } from '../errors.ts';
import { LOCK_FILE, PROJECT_MANIFEST } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import { isForOnePlatform } from '../native-code.ts';
import { integrityOf } from './integrity.ts';
import { lockText, readLock, type LockEntries, type LockEntry } from './lock.ts';
import { Registry } from './registry.ts';
import { Tree } from './tree.ts';
import { unpack } from './unpack.ts';
import { isBundled, keepOnly, unpackedIntegrity, writePackage } from './unpacked.ts';

/** The packages of one `package.json` and lock. It is shared by all sites, because `node_modules` is. */
class Installation {
  readonly registry: Registry;
  #manifestText = disk.read(PROJECT_MANIFEST);
  #lockText = disk.read(LOCK_FILE);
  #tree: Tree;
  #saved: LockEntries;
  #installing = new Map<LockEntry, Promise<void>>();
  #openCalls = 0;

  constructor(registry: Registry) {
    this.registry = registry;
    this.#saved = readLock(disk.text(LOCK_FILE), readManifest(ROOT));
    this.#tree = new Tree(new Map(this.#saved), registry);
    keepOnly((folder, integrity) => this.#saved.get(folder)?.integrity === integrity);
  }

  get isCurrent(): boolean {
    return disk.read(PROJECT_MANIFEST) === this.#manifestText && disk.read(LOCK_FILE) === this.#lockText;
  }

  async install(owner: string, name: string): Promise<string | undefined> {
    this.#openCalls++;
    try {
      const folder = await this.#tree.place(owner, name);
      if (!folder || isBundled(folder)) return folder;
      const entry = this.#tree.entries.get(folder)!;
      if (!this.#installing.has(entry)) this.#installing.set(entry, this.#fill(folder, entry.name ?? name, entry));
      await this.#installing.get(entry)!.catch((error) => {
        this.#installing.delete(entry);
        // A version that never arrived is not worth locking.
        if (this.#saved.get(folder) !== entry) this.#tree.entries.delete(folder);
        throw error;
      });
      return folder;
    } finally {
      if (--this.#openCalls === 0) this.#save();
    }
  }

  async #fill(folder: string, name: string, entry: LockEntry): Promise<void> {
    if (isForOnePlatform(entry)) throw needsNativeCode(name);
    if (!entry.version) throw unsupportedSource(name, String(entry.resolved));
    const integrity = entry.integrity ?? (await this.#publishedIntegrity(name, entry.version));
    if (unpackedIntegrity(folder) === integrity) return;
    const tarball = await this.registry.tarball(name, entry.version, integrity);
    const files = await withTool(() => unpack(tarball, `${name}@${entry.version}`));
    if (this.isCurrent) writePackage(folder, integrity, files);
  }

  async #publishedIntegrity(name: string, version: string): Promise<string> {
    const release = (await this.registry.packument(name)).versions?.[version];
    if (!release) throw unknownPackage(name, version);
    return integrityOf(release) ?? '';
  }

  /** Written straight to the disk, where the engine does not see it as an edit, and so does not restart. */
  #save(): void {
    const { entries } = this.#tree;
    if (!this.isCurrent || [...entries].every(([folder, entry]) => this.#saved.get(folder) === entry)) return;
    this.#saved = new Map(entries);
    this.#lockText = lockText(entries, readManifest(ROOT));
    disk.write(LOCK_FILE, this.#lockText);
    report('files', { [projectPath(LOCK_FILE)]: this.#lockText });
  }
}

let current: Installation | undefined;

/** Installs the package that the one in `owner` means by `name`. Returns its folder, or nothing if it is not listed. */
export async function install(registryUrl: string, owner: string, name: string): Promise<string | undefined> {
  const registry = current?.registry.url === registryUrl ? current.registry : new Registry(registryUrl);
  if (!current?.isCurrent || current.registry !== registry) current = new Installation(registry);
  const installation = current;
  const result = installation.install(owner, name);
  await result.catch(() => {});
  // An edit to package.json during the download makes its result, or its failure, beside the point.
  return installation.isCurrent && installation === current ? result : install(registryUrl, owner, name);
}
