// A browser keeps an origin's storage for ever, and cannot list the origins that have some. So the owner's page notes
// each sandbox origin before it uses it. The note outlives a tab that is closed or crashes, and a later one tidies up.
import { limits } from '../../protocol/limits.ts';
import { browserStore } from '../storage/web-storage.ts';

export interface UsedOrigin {
  /** When a sandbox last started there, in milliseconds since 1970. */
  used: number;
  /** Whether it may be used again. */
  isLasting: boolean;
  /** What Orrery's caches hold there. Missing until it has been measured after the last use. */
  bytes?: number;
  /** Set for a project that was only looked at, whose caches are the first to go. */
  isSpare?: boolean;
  /** When tidying it last failed. */
  failed?: number;
}

/** One deployment's notes, by the sandbox's id. Each has a key of its own, so that tabs do not overwrite each other. */
export function usedOrigins(deployment: URL) {
  const prefix = `orrery:origin:1:${deployment} `;
  return {
    ids: () => browserStore.keys(prefix).map((key) => key.slice(prefix.length)),
    get: (id: string) => browserStore.get<UsedOrigin>(prefix + id),
    set: (id: string, note: UsedOrigin) => browserStore.set(prefix + id, note),
    remove: (id: string) => browserStore.remove(prefix + id),
  };
}

/** A sandbox holds this lock while it runs. The browser releases it however the tab ends. */
export const runningLock = (id: string): string => `orrery-sandbox:${id}`;

/** A tab holds this lock while it removes something from the origin. */
export const tidyingLock = (id: string): string => `orrery-tidying:${id}`;

/**
 * Takes the id, once nobody is tidying its origin. Resolves to a function that releases it, or to nothing if another
 * sandbox, in any tab, has it.
 */
export function holdId(id: string): Promise<(() => void) | undefined> {
  const take = () =>
    new Promise<(() => void) | undefined>((resolve, reject) => {
      const hold = (lock: Lock | null) => (lock ? new Promise<void>((free) => resolve(free)) : resolve(undefined));
      navigator.locks.request(runningLock(id), { ifAvailable: true }, hold).catch(reject);
    });
  const signal = AbortSignal.timeout(limits.tidyingMs);
  return Promise.resolve(navigator.locks?.request(tidyingLock(id), { signal }, take)).catch(() => undefined);
}
