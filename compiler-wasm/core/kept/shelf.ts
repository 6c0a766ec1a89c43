import { limits } from '../../../protocol/limits.ts';
import { readBatch, sizeOf, writeBatch, type Batch } from './batch.ts';

/** Entries that are put within this time are written together. */
const GATHER_MS = 400;

/** With more records than this, reading them one by one costs more than joining them. */
const MOST_RECORDS = 24;

/**
 * Keeps bytes for the project's next visit. A slot holds one entry, so a new version of a file replaces the old one. If
 * the storage fails, hangs or is damaged, entries are simply missing.
 */
export class Shelf {
  /** Resolves when the stored entries have been read. Until then the shelf is empty. */
  readonly ready: Promise<void>;
  #cache?: Cache;
  #mostBytes: number;
  #entries: Batch = new Map();
  #unwritten: Batch = new Map();
  /** The size of each entry that this visit has used. These are the last to be dropped. */
  #used = new Map<string, number>();
  #stored = { records: 0, bytes: 0, isWasteful: false };
  #writing = Promise.resolve();

  constructor(open: () => Promise<Cache>, mostBytes: number) {
    this.#mostBytes = mostBytes;
    const reading = this.#open(open).catch(() => {});
    this.ready = new Promise((resolve) => {
      const timer = setTimeout(resolve, limits.storageMs);
      void reading.then(resolve).then(() => clearTimeout(timer));
    });
  }

  has(slot: string, hash: string): boolean {
    return this.#entries.get(slot)?.hash === hash;
  }

  /** Gives an entry of an earlier visit, once. From then on the caller holds it, so it is not in memory twice. */
  take(slot: string, hash: string): Uint8Array | undefined {
    if (!this.has(slot, hash)) return undefined;
    const { bytes } = this.#entries.get(slot)!;
    this.#entries.delete(slot);
    this.#used.set(slot, bytes.length);
    return bytes;
  }

  /** Returns whether there was room. */
  put(slot: string, hash: string, bytes: Uint8Array): boolean {
    this.#entries.delete(slot);
    this.#used.delete(slot);
    const total = [...this.#used.values()].reduce((sum, length) => sum + length, bytes.length);
    if (!this.#cache || total > this.#mostBytes) return false;
    this.#used.set(slot, bytes.length);
    if (!this.#unwritten.size) setTimeout(() => this.flush(), GATHER_MS);
    this.#unwritten.set(slot, { hash, bytes });
    return true;
  }

  /** Writes what has been put. */
  flush(): Promise<void> {
    return (this.#writing = this.#writing.then(() => this.#write()).catch(() => {}));
  }

  async #open(open: () => Promise<Cache>): Promise<void> {
    const cache = await open();
    const { names, batches, entries } = await readAll(cache);
    const bytes = batches.reduce((sum, batch) => sum + sizeOf(batch), 0);
    const isWasteful = batches.length < names.length || bytes > 1.5 * sizeOf(entries);
    this.#stored = { records: names.length, bytes, isWasteful };
    this.#entries = entries;
    this.#cache = cache;
  }

  async #write(): Promise<void> {
    const batch = this.#unwritten;
    if (!batch.size) return;
    this.#unwritten = new Map();
    const { records, bytes, isWasteful } = this.#stored;
    const grown = { records: records + 1, bytes: bytes + sizeOf(batch), isWasteful };
    if (isWasteful || grown.records > MOST_RECORDS || grown.bytes > this.#mostBytes) return this.#rewrite(batch);
    await writeBatch(this.#cache!, batch);
    this.#stored = grown;
  }

  /** Replaces all records with one, which has no replaced or damaged entries, and fits the limit. */
  async #rewrite(fresh: Batch): Promise<void> {
    const cache = this.#cache!;
    const { names, entries } = await readAll(cache);
    let all = new Map([...entries, ...fresh]);
    if (sizeOf(all) > this.#mostBytes) all = new Map([...all].filter(([slot]) => this.#used.has(slot)));
    const written = await writeBatch(cache, all);
    await Promise.all(names.map((name) => name !== written && cache.delete(name)));
    this.#stored = { records: 1, bytes: sizeOf(all), isWasteful: false };
  }
}

/** Records are listed oldest first, so a later entry wins its slot. */
async function readAll(cache: Cache) {
  const names = (await cache.keys()).map(({ url }) => url);
  const batches = (await Promise.all(names.map((name) => readBatch(cache, name)))).filter((batch) => !!batch);
  return { names, batches, entries: new Map(batches.flatMap((batch) => [...batch])) };
}
