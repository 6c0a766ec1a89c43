import type { FileChanges, FileContent, Files } from '../../protocol/files.ts';
import { checkFile, checkTotals } from '../../protocol/limits.ts';

/** The owner's copy of a sandbox's files. It keeps them within the limits, and can start a new host frame. */
export class ProjectFiles {
  #files = new Map<string, { content: FileContent; bytes: number }>();
  #bytes = 0;

  /** Applies all the changes, or throws and applies none. */
  apply(changes: FileChanges): void {
    if (typeof changes !== 'object' || !changes)
      throw new TypeError('Files must be given as an object of paths and contents.');
    let count = this.#files.size;
    let total = this.#bytes;
    // What is replaced is taken off first, so that the totals never pass a limit on their way to a size within it.
    const entries = Object.entries(changes);
    for (const [path] of entries) {
      if (this.#files.has(path)) count--;
      total -= this.#files.get(path)?.bytes ?? 0;
    }
    const checked = entries.map(([path, content]) => {
      if (content === null) return { path };
      const bytes = checkFile(path, content);
      checkTotals(++count, (total += bytes));
      return { path, file: { content, bytes } };
    });
    for (const { path, file } of checked) {
      if (file) this.#files.set(path, file);
      else this.#files.delete(path);
    }
    this.#bytes = total;
  }

  all = (): Files => Object.fromEntries([...this.#files].map(([path, { content }]) => [path, content]));
}
