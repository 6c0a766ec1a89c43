// Many entries are stored as one record, because the browser's storage takes about as long for each record as for a
// megabyte. A record's name is its SHA-256, which shows whether it is damaged.
import { join, split } from './joined.ts';

export interface Entry {
  /** The hash of what the bytes were made from. */
  hash: string;
  bytes: Uint8Array;
}

export type Batch = Map<string, Entry>;

type Label = [slot: string, hash: string];

export const sizeOf = (batch: Batch): number => [...batch.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);

async function nameOf(record: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', record as BufferSource));
  // The address is never fetched. Cache storage only takes names of this form.
  return `https://orrery.invalid/${Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Resolves to the record's name. */
export async function writeBatch(cache: Cache, batch: Batch): Promise<string> {
  const record = join<Label>([...batch].map(([slot, { hash, bytes }]) => [[slot, hash], bytes]));
  const name = await nameOf(record);
  await cache.put(name, new Response(record as BodyInit));
  return name;
}

/** Resolves to undefined if the record is missing or damaged. */
export async function readBatch(cache: Cache, name: string): Promise<Batch | undefined> {
  try {
    const record = new Uint8Array(await (await cache.match(name))!.arrayBuffer());
    if ((await nameOf(record)) !== name) return undefined;
    return new Map(split<Label>(record).map(([[slot, hash], bytes]) => [slot, { hash, bytes }]));
  } catch {
    return undefined;
  }
}
