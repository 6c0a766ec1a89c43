import type { EngineOptions } from '../../../protocol/engine.ts';
import type { Kept } from '../../core/surroundings.ts';

/** `engineUrl` has the hash of the whole engine in it. Without `unpacked`, packages are kept as their tarballs. */
export function createKept(
  { ownsOrigin, isLasting }: EngineOptions,
  engineUrl: string,
  { unpacked = true } = {},
): Kept {
  const kept: Kept = { ready: Promise.resolve(), isThrowaway: !!ownsOrigin && !isLasting };
  if (ownsOrigin && isLasting)
    kept.ready = import('./shelves.ts')
      .then(
        async ({ openShelves }) => void Object.assign(kept, await openShelves(new URL(engineUrl).pathname, unpacked)),
      )
      .catch(() => {});
  return kept;
}
