import { unpackTar } from 'modern-tar';
import { joinBytes } from '../../../protocol/body-port.ts';
import { pathFault } from '../../../protocol/files.ts';
import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { readCapped } from '../../../protocol/read-capped.ts';
import { badArchive, tooLarge } from '../errors.ts';

/** A package's files, by their paths in it. */
export type Contents = Map<string, Uint8Array>;

/**
 * Returns an entry's path below the archive's top folder, whatever its name, or undefined if the path would escape it.
 */
function pathInside(entry: string): string | undefined {
  const [top, ...parts] = entry.split('/').filter((part, index) => part !== '.' && (part || !index));
  const path = parts.join('/');
  return pathFault(`${top}/${path}`) ? undefined : path;
}

/** A `Blob` would be simpler to stream from, but its bytes pass through the browser's main process. */
function inflate(bytes: Uint8Array): ReadableStream<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  // The reader gets the same errors.
  void Promise.allSettled([writer.write(bytes as BufferSource), writer.close()]);
  return readable;
}

/** The regular files of a package's tarball. Links are left out, as npm leaves them out. */
export async function unpack(tarball: Uint8Array, label: string): Promise<Contents> {
  const broken = (error: Error): never => {
    throw badArchive(label, error.message);
  };
  const archive = await readCapped(inflate(tarball), limits.packageBytes).catch(broken);
  if (!archive) throw tooLarge(`Unpacked, ${label}`, inMegabytes(limits.packageBytes));
  const files: Contents = new Map();
  for (const { header, data = new Uint8Array() } of await unpackTar(joinBytes(archive)).catch(broken)) {
    const path = header.type === 'file' && pathInside(header.name);
    if (path) files.set(path, data);
  }
  if (files.size > limits.packageFiles) throw tooLarge(label, `${limits.packageFiles.toLocaleString('en')} files`);
  return files;
}
