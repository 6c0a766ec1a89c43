import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Kept } from '../../core/surroundings.ts';

export function createKept({ ownsOrigin, isLasting }: EngineOptions): Kept {
  const kept: Kept = { ready: Promise.resolve(), isThrowaway: !!ownsOrigin && !isLasting };
  // This file's name has the hash of the whole engine in it.
  const build = new URL(import.meta.url).pathname;
  if (ownsOrigin && isLasting)
    kept.ready = import('./shelves.ts')
      .then(async ({ openShelves }) => void Object.assign(kept, await openShelves(build)))
      .catch(() => {});
  return kept;
}
