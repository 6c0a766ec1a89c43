import type { DataEntry } from 'astro/dist/content/data-store.js';
import type { MutableDataStore } from 'astro/dist/content/mutable-data-store.js';

export type { DataEntry };

export interface EntryStore extends MutableDataStore {
  /** Returns a collection's entries in the order that pages get them from Astro, which sorts entries when it saves them. */
  sortedValues(collection: string): DataEntry[];
  /** Returns the entries that were added or removed since the last call. */
  takeChanges(): Map<DataEntry, 'added' | 'removed'>;
}

/** Astro's data store, kept only in memory. It records changes, so that an edit's cost does not grow with the store. */
export function createEntryStore(Base: typeof MutableDataStore): EntryStore {
  return new (class extends Base {
    #changes = new Map<DataEntry, 'added' | 'removed'>();
    #sortedIds = new Map<string, string[]>();

    override set(collection: string, id: string, value: unknown): void {
      const previous = this.get<DataEntry>(collection, id);
      super.set(collection, id, value);
      if (previous) this.#note(collection, previous, 'removed');
      else this.#sortedIds.delete(collection);
      this.#note(collection, value as DataEntry, 'added');
    }

    override delete(collection: string, id: string): void {
      const previous = this.get<DataEntry>(collection, id);
      super.delete(collection, id);
      this.#sortedIds.delete(collection);
      if (previous) this.#note(collection, previous, 'removed');
    }

    override clear(collection: string): void {
      for (const id of this.keys(collection)) this.delete(collection, id);
      super.clear(collection);
    }

    override clearAll(): void {
      for (const collection of this.collections().keys()) this.clear(collection);
    }

    override async writeAssetImports(): Promise<void> {}

    override async writeModuleImports(): Promise<void> {}

    sortedValues(collection: string): DataEntry[] {
      let ids = this.#sortedIds.get(collection);
      if (!ids) this.#sortedIds.set(collection, (ids = this.keys(collection).sort(new Intl.Collator('en').compare)));
      const entries = this.collections().get(collection)!;
      return ids.map((id) => entries.get(id));
    }

    takeChanges(): Map<DataEntry, 'added' | 'removed'> {
      const changes = this.#changes;
      this.#changes = new Map();
      return changes;
    }

    #note(collection: string, entry: DataEntry, change: 'added' | 'removed'): void {
      if (!collection.startsWith('meta:')) this.#changes.set(entry, change);
    }
  })();
}
