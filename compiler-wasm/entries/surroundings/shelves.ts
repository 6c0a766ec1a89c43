import xxhash from 'xxhash-wasm';
import { limits } from '../../../protocol/limits.ts';
import { KeptResults } from '../../core/kept/results.ts';
import { Shelf } from '../../core/kept/shelf.ts';
import type { Kept } from '../../core/surroundings.ts';

/** Results of another `build` of the engine are never used. */
export async function openShelves(build: string): Promise<Pick<Kept, 'packages' | 'results'>> {
  const packages = new Shelf(() => caches.open('orrery-packages-1'), limits.keptPackageBytes);
  const results = new Shelf(() => caches.open('orrery-results-1'), limits.keptResultBytes);
  const [{ h64, h64ToString }] = await Promise.all([xxhash(), results.ready]);
  const seed = h64(build);
  return { packages, results: new KeptResults(results, (text) => h64ToString(text, seed)) };
}
