/**
 * Stores JSON in `localStorage` or `sessionStorage`. The store is given as a function, because merely reading
 * `localStorage` throws if the browser blocks it.
 */
function jsonStore(store: () => Storage) {
  const attempt = <Result>(action: () => Result): Result | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  return {
    keys: (prefix: string) => attempt(() => Object.keys(store()).filter((key) => key.startsWith(prefix))) ?? [],
    get: <Value>(key: string) => attempt((): Value | undefined => JSON.parse(store().getItem(key)!) ?? undefined),
    /** Says whether it was stored. */
    set: (key: string, value: unknown) => attempt(() => (store().setItem(key, JSON.stringify(value)), true)) ?? false,
    remove: (key: string) => attempt(() => store().removeItem(key)),
  };
}

export const browserStore = jsonStore(() => localStorage);
export const tabStore = jsonStore(() => sessionStorage);
