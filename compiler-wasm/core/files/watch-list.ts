import type { FileChange } from './file-system.ts';

/** What a result was made from, and so which changes outdate it. */
export class WatchList {
  #contents = new Set<string>();
  #presence = new Set<string>();
  #tests: ((change: FileChange) => boolean)[] = [];

  watch = (target: string | ((change: FileChange) => boolean)): void => {
    if (typeof target === 'string') this.#contents.add(target);
    else this.#tests.push(target);
  };

  /** For a file whose content does not matter, only whether it is there. */
  watchPresence = (path: string): void => void this.#presence.add(path);

  isOutdatedBy = (change: FileChange): boolean =>
    this.#contents.has(change.path) ||
    (change.kind !== 'change' && this.#presence.has(change.path)) ||
    this.#tests.some((test) => test(change));
}
