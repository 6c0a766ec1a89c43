import { inMegabytes, limits } from '../../../protocol/limits.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { tooLarge } from '../errors.ts';
import type { Contents } from './unpack.ts';

/** The packages that lie in `node_modules`. They outlive a site, so an edit to the config unpacks nothing again. */
export class UnpackedPackages {
  #files: FileSystem;
  #byFolder = new Map<string, { stamp: string; paths: string[]; bytes: number }>();

  constructor(files: FileSystem) {
    this.#files = files;
  }

  /** A stamp stands for a folder's contents: its tarball, and the patches to that. */
  stampOf(folder: string): string | undefined {
    return this.#byFolder.get(folder)?.stamp;
  }

  /** Whether a package came with the project's own files, or inside another package's tarball. */
  isBundled(folder: string): boolean {
    return !this.#byFolder.has(folder) && this.#files.isFile(`${folder}/package.json`);
  }

  keepOnly(isWanted: (folder: string, stamp: string) => boolean): void {
    for (const [folder, { stamp }] of this.#byFolder) if (!isWanted(folder, stamp)) this.#remove(folder);
  }

  write(folder: string, stamp: string, contents: Contents): void {
    this.#remove(folder);
    const bytes = [...contents.values()].reduce((sum, { length }) => sum + length, 0);
    const total = [...this.#byFolder.values()].reduce((sum, other) => sum + other.bytes, bytes);
    if (total > limits.installedBytes) throw tooLarge('The size of all packages', inMegabytes(limits.installedBytes));
    if (this.#byFolder.size >= limits.packages)
      throw tooLarge('The number of packages', limits.packages.toLocaleString('en'));
    for (const [path, content] of contents) this.#files.write(`${folder}/${path}`, content);
    this.#byFolder.set(folder, { stamp, bytes, paths: [...contents.keys()].map((path) => `${folder}/${path}`) });
  }

  #remove(folder: string): void {
    for (const path of this.#byFolder.get(folder)?.paths ?? []) this.#files.write(path, null);
    this.#byFolder.delete(folder);
  }
}
