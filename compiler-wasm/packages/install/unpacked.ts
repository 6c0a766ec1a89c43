import { inMegabytes, limits } from '../../../protocol/limits.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { tooLarge } from '../errors.ts';

/** The packages that lie in `node_modules`. They outlive a site, so an edit to the config unpacks nothing again. */
export class UnpackedPackages {
  #files: FileSystem;
  #byFolder = new Map<string, { integrity: string; paths: string[]; bytes: number }>();

  constructor(files: FileSystem) {
    this.#files = files;
  }

  integrityOf(folder: string): string | undefined {
    return this.#byFolder.get(folder)?.integrity;
  }

  /** Whether a package came with the project's own files, or inside another package's tarball. */
  isBundled(folder: string): boolean {
    return !this.#byFolder.has(folder) && this.#files.isFile(`${folder}/package.json`);
  }

  keepOnly(isWanted: (folder: string, integrity: string) => boolean): void {
    for (const [folder, { integrity }] of this.#byFolder) if (!isWanted(folder, integrity)) this.#remove(folder);
  }

  write(folder: string, integrity: string, contents: Map<string, Uint8Array>): void {
    this.#remove(folder);
    const bytes = [...contents.values()].reduce((sum, { length }) => sum + length, 0);
    const total = [...this.#byFolder.values()].reduce((sum, other) => sum + other.bytes, bytes);
    if (total > limits.installedBytes) throw tooLarge('The size of all packages', inMegabytes(limits.installedBytes));
    if (this.#byFolder.size >= limits.packages)
      throw tooLarge('The number of packages', limits.packages.toLocaleString('en'));
    for (const [path, content] of contents) this.#files.write(`${folder}/${path}`, content);
    this.#byFolder.set(folder, { integrity, bytes, paths: [...contents.keys()].map((path) => `${folder}/${path}`) });
  }

  #remove(folder: string): void {
    for (const path of this.#byFolder.get(folder)?.paths ?? []) this.#files.write(path, null);
    this.#byFolder.delete(folder);
  }
}
