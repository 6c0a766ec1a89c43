import type { Side } from '../../../protocol/reports.ts';
import type { FileChange } from '../files/file-system.ts';
import { WatchList } from '../files/watch-list.ts';
import type { Loaded, ModuleSource } from './module.ts';

interface Entry {
  result: Promise<Loaded>;
  watched: WatchList;
  /** Set once the module has compiled. */
  loaded?: Loaded;
}

/** Is told of each module whose own files have changed, with what it was before if it had compiled. */
export type OnTouched = (id: string, before?: Loaded) => void;

/** Caches the compiled modules of one side. A module stays cached until a file that it was made from changes. */
export class CompileCache {
  #entries = new Map<string, Entry>();
  #source: ModuleSource;
  #side: Side;

  constructor(source: ModuleSource, side: Side) {
    this.#source = source;
    this.#side = side;
  }

  /** Returns the compiled module. Any change that outdates the module will also outdate `dependent`. */
  get(id: string, dependent?: WatchList): Promise<Loaded> {
    let entry = this.#entries.get(id);
    if (!entry) {
      const watched = new WatchList();
      const made: Entry = (entry = { watched, result: this.#source.load(id, this.#side, watched) });
      // A failed entry stays unsettled, so that it is compiled again after any edit.
      made.result.then((loaded) => (made.loaded = loaded)).catch(() => {});
      this.#entries.set(id, made);
    }
    dependent?.watch(entry.watched.isOutdatedBy);
    return entry.result;
  }

  /**
   * Drops the modules that the changes outdate, and returns their ids. Modules that are still compiling are dropped
   * too, because they may have read the old files.
   */
  invalidate(changes: FileChange[], onTouched?: OnTouched): string[] {
    const outdated: string[] = [];
    for (const [id, { loaded, watched }] of this.#entries) {
      const isTouched = changes.some(watched.isOutdatedBy);
      if (isTouched) onTouched?.(id, loaded);
      if (isTouched || !loaded) outdated.push(id);
    }
    for (const id of outdated) this.forget(id);
    return outdated;
  }

  /** Returns the module only if it has already compiled. */
  peek = (id: string): Loaded | undefined => this.#entries.get(id)?.loaded;

  forget(id: string): void {
    this.#entries.delete(id);
  }
}
