import type { FileChange } from './file-system.ts';

/** Records the files that a result was made from, to tell which changes outdate the result. */
export class WatchList {
  #contents = new Set<string>();
  #presence = new Set<string>();
  #tests: ((change: FileChange) => boolean)[] = [];

  watch = (target: string | ((change: FileChange) => boolean)): void => {
    if (typeof target === 'string') this.#contents.add(target);
    else this.#tests.push(target);
  };

  /** Watches only whether a file exists, and not its content. */
  watchPresence = (path: string): void => void this.#presence.add(path);

  isOutdatedBy = (change: FileChange): boolean =>
    this.#contents.has(change.path) ||
    (change.kind !== 'change' && this.#presence.has(change.path)) ||
    this.#tests.some((test) => test(change));
}
