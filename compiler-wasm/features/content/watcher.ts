import type { FileChange } from '../../core/files/file-system.ts';

type Listener = (...args: string[]) => unknown;

const EVENTS = { add: 'add', change: 'change', delete: 'unlink' };

/** What loaders get in place of Vite's file watcher. Unlike Vite's, this watcher waits for its listeners to finish. */
export class Watcher {
  /**
   * The paths that loaders asked to watch. The watcher reports every file anyway, as Vite's does within the project.
   */
  readonly paths = new Set<string>();
  #listeners: { event: string; listener: Listener }[] = [];

  add(paths: string | string[]): this {
    for (const path of [paths].flat()) this.paths.add(path);
    return this;
  }

  unwatch(paths: string | string[]): this {
    for (const path of [paths].flat()) this.paths.delete(path);
    return this;
  }

  on(event: string, listener: Listener): this {
    this.#listeners = [...this.#listeners, { event, listener }];
    return this;
  }

  off(event: string, listener: Listener): this {
    this.#listeners = this.#listeners.filter((other) => other.event !== event || other.listener !== listener);
    return this;
  }

  async emit({ path, kind }: FileChange): Promise<void> {
    for (const { event, listener } of this.#listeners) {
      if (event === EVENTS[kind]) await listener(path);
      else if (event === 'all') await listener(EVENTS[kind], path);
    }
  }
}
