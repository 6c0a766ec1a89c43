import xxhash from 'xxhash-wasm';
import { openStore, STORE_BYTES } from '../../../protocol/caches.ts';
import { KeptResults } from '../../core/kept/results.ts';
import { Shelf } from '../../core/kept/shelf.ts';
import type { Kept } from '../../core/surroundings.ts';

/** Results of another `build` of the engine are never used. */
export async function openShelves(build: string, unpacked: boolean): Promise<Pick<Kept, 'packages' | 'results'>> {
  const packages = unpacked ? new Shelf(() => openStore('packages'), STORE_BYTES.packages) : undefined;
  const results = new Shelf(() => openStore('results'), STORE_BYTES.results);
  const [{ h64, h64ToString }] = await Promise.all([xxhash(), results.ready]);
  const seed = h64(build);
  return { packages, results: new KeptResults(results, (text) => h64ToString(text, seed)) };
}
