import type { Side } from '../../../protocol/reports.ts';
import type { FileChange } from '../files/file-system.ts';
import { WatchList } from '../files/watch-list.ts';
import type { Loaded, ModuleSource } from './module.ts';

interface Entry {
  result: Promise<Loaded>;
  watched: WatchList;
  isSettled: boolean;
}

/** Each module of one side, compiled once for as long as what it was made from stands. */
export class CompileCache {
  #entries = new Map<string, Entry>();
  #source: ModuleSource;
  #side: Side;

  constructor(source: ModuleSource, side: Side) {
    this.#source = source;
    this.#side = side;
  }

  /** `dependent` will be outdated by whatever outdates this module. */
  get(id: string, dependent?: WatchList): Promise<Loaded> {
    let entry = this.#entries.get(id);
    if (!entry) {
      const watched = new WatchList();
      const made: Entry = (entry = { watched, isSettled: false, result: this.#source.load(id, this.#side, watched) });
      // A failure stays unsettled, so that any edit gives it another try.
      made.result.then(() => (made.isSettled = true)).catch(() => {});
      this.#entries.set(id, made);
    }
    dependent?.watch(entry.watched.isOutdatedBy);
    return entry.result;
  }

  /** Forgets what the changes outdate, and returns those ids. Work under way goes too: it may have read the old files. */
  invalidate(changes: FileChange[]): string[] {
    const outdated: string[] = [];
    for (const [id, { isSettled, watched }] of this.#entries)
      if (!isSettled || changes.some(watched.isOutdatedBy)) outdated.push(id);
    for (const id of outdated) this.forget(id);
    return outdated;
  }

  forget(id: string): void {
    this.#entries.delete(id);
  }
}
