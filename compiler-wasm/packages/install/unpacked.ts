// What lies in `node_modules`. It outlives a site, so that an edit to the config unpacks nothing again.
import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { disk } from '../../files/file-system.ts';
import { tooLarge } from '../errors.ts';

const unpacked = new Map<string, { integrity: string; paths: string[]; bytes: number }>();

export const unpackedIntegrity = (folder: string): string | undefined => unpacked.get(folder)?.integrity;

/** A package that came with the project's own files, or inside another's tarball. */
export const isBundled = (folder: string): boolean => !unpacked.has(folder) && disk.isFile(`${folder}/package.json`);

function remove(folder: string): void {
  for (const path of unpacked.get(folder)?.paths ?? []) disk.write(path, null);
  unpacked.delete(folder);
}

export function keepOnly(isWanted: (folder: string, integrity: string) => boolean): void {
  for (const [folder, { integrity }] of unpacked) if (!isWanted(folder, integrity)) remove(folder);
}

export function writePackage(folder: string, integrity: string, files: Map<string, Uint8Array>): void {
  remove(folder);
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  const total = [...unpacked.values()].reduce((sum, other) => sum + other.bytes, bytes);
  if (total > limits.installedBytes) throw tooLarge('The size of all packages', inMegabytes(limits.installedBytes));
  if (unpacked.size >= limits.packages) throw tooLarge('The number of packages', limits.packages.toLocaleString('en'));
  for (const [path, content] of files) disk.write(`${folder}/${path}`, content);
  unpacked.set(folder, { integrity, bytes, paths: [...files.keys()].map((path) => `${folder}/${path}`) });
}
