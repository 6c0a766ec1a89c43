import {
  BlobReader,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  ERR_UNSUPPORTED_COMPRESSION,
  ZipReader,
  type FileEntry,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import type { Entry } from './entries.ts';

const faults: Record<string, string> = {
  [ERR_INVALID_UNCOMPRESSED_SIZE]: 'it does not have the size that the zip states.',
  [ERR_UNSUPPORTED_COMPRESSION]: 'the zip uses a kind of compression other than Deflate.',
};

/** The limits were checked against the stated size, so inflating stops as soon as it passes that. */
async function inflate(entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw new Error('the zip has a password. Unpack it, and import the folder.');
  const bytes = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  const write = (chunk: Uint8Array) => {
    if (length + chunk.length > bytes.length) throw new Error(ERR_INVALID_UNCOMPRESSED_SIZE);
    bytes.set(chunk, length);
    length += chunk.length;
  };
  await entry.getData(new WritableStream({ write })).catch((cause: Error) => {
    throw new Error(faults[cause.message] ?? 'the zip is damaged.', { cause });
  });
  return bytes;
}

/** Reads the table of contents only, so that a zipped `node_modules` is never inflated. */
export async function zipEntries(zip: File, notes: string[]): Promise<Entry[]> {
  const reader = new ZipReader(new BlobReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    // Paths are checked later, one by one, along with those of dropped folders.
    filenameValidation: 'tolerant',
  });
  const all = await reader.getEntries().catch((cause: Error) => {
    throw new Error(`${zip.name} is not a zip file, or it is cut short or damaged.`, { cause });
  });
  return all.flatMap((entry) => {
    if (entry.directory || entry.filename.endsWith('\\')) return [];
    if (!entry.symlink) return { path: entry.filename, size: entry.uncompressedSize, read: () => inflate(entry) };
    if (!entry.filename.includes('node_modules')) notes.push(`${entry.filename} was left out: it is a symbolic link.`);
    return [];
  });
}
