import type { FileChanges, FileContent, Files } from '../../protocol/files.ts';
import { checkFile, checkTotals } from '../../protocol/limits.ts';

/**
 * The copy of a sandbox's files that stays in the owner's page. It enforces the limits, and supplies the files when a
 * new host frame has to be started.
 */
export class ProjectFiles {
  #files = new Map<string, { content: FileContent; bytes: number }>();
  #bytes = 0;

  /** Applies all the changes, or throws and applies none. */
  apply(changes: FileChanges): void {
    if (typeof changes !== 'object' || !changes)
      throw new TypeError('Files must be given as an object of paths and contents.');
    let count = this.#files.size;
    let total = this.#bytes;
    // The old sizes of the changed files are subtracted first. Otherwise the running totals could pass a limit although
    // the final ones are within it.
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
