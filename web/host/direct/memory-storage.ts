import type { PageWindow } from '../preview/capture-navigation.ts';

function memoryStorage(): Storage {
  const items: Record<string, string> = Object.create(null);
  const methods = {
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: unknown) => void (items[key] = String(value)),
    removeItem: (key: string) => void delete items[key],
    key: (index: number) => Object.keys(items)[index] ?? null,
    clear: () => Object.keys(items).forEach(methods.removeItem),
  };
  return new Proxy(items, {
    get: (_, key: string) =>
      key === 'length'
        ? Object.keys(items).length
        : Object.hasOwn(methods, key)
          ? Reflect.get(methods, key)
          : items[key],
    set: (_, key: string, value) => Reflect.set(items, key, String(value)),
  }) as Storage;
}

const storages = { localStorage: memoryStorage(), sessionStorage: memoryStorage() };

/**
 * A browser that blocks service workers in a frame usually blocks its storage too. The page then gets storage in
 * memory, which lasts as long as the sandbox.
 */
export function replaceBlockedStorage(page: PageWindow): void {
  for (const [name, value] of Object.entries(storages)) {
    try {
      Reflect.get(page, name).getItem('');
    } catch {
      Object.defineProperty(page, name, { value, configurable: true });
    }
  }
}
