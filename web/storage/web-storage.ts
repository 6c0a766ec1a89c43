import { unlessThrown } from '../../protocol/unless-thrown.ts';

/**
 * Stores JSON in `localStorage` or `sessionStorage`. The store is given as a function, because merely reading
 * `localStorage` throws if the browser blocks it.
 */
function jsonStore(store: () => Storage) {
  return {
    keys: (prefix: string) => unlessThrown(() => Object.keys(store()).filter((key) => key.startsWith(prefix))) ?? [],
    get: <Value>(key: string) => unlessThrown((): Value | undefined => JSON.parse(store().getItem(key)!) ?? undefined),
    /** Says whether it was stored. */
    set: (key: string, value: unknown) =>
      unlessThrown(() => (store().setItem(key, JSON.stringify(value)), true)) ?? false,
    remove: (key: string) => unlessThrown(() => store().removeItem(key)),
  };
}

export const browserStore = jsonStore(() => localStorage);
export const tabStore = jsonStore(() => sessionStorage);
