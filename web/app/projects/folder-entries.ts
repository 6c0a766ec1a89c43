import { checkTotals, limits } from '../../../protocol/limits.ts';
import { isClutter, type Entry } from '../../../project/archive/entries.ts';

/**
 * More files may be listed than a project may have, because build output can be dropped only once the project's root is
 * known.
 */
const MOST_LISTED = limits.files * 3;

export const fileEntry = (file: File, path = file.webkitRelativePath || file.name): Entry => ({
  path,
  size: file.size,
  read: async () => new Uint8Array(await file.arrayBuffer()),
});

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  // A browser hands them over a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return;
    yield* batch;
  }
}

/** Lists a dropped folder, without looking inside `node_modules` and its like. */
export async function folderEntries(root: FileSystemEntry, notes: string[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  async function visit(entry: FileSystemEntry, path: string): Promise<void> {
    if (isClutter(entry.name)) return;
    if (entries.length > MOST_LISTED) checkTotals(entries.length, 0);
    if (entry.isDirectory) {
      for await (const child of childrenOf(entry as FileSystemDirectoryEntry)) {
        await visit(child, `${path}/${child.name}`);
      }
      return;
    }
    await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)).then(
      (file) => entries.push(fileEntry(file, path)),
      () => notes.push(`${path} was left out: the browser could not open it.`),
    );
  }
  await visit(root, root.name);
  return entries;
}
