/**
 * Shares one run of `work` among all callers with the same key. A failure is forgotten, so the next caller tries again.
 */
export function once<Value>(
  known: Map<string, Promise<unknown>>,
  key: string,
  work: () => Promise<Value>,
): Promise<Value> {
  if (!known.has(key)) {
    known.set(key, work());
    known.get(key)!.catch(() => known.delete(key));
  }
  return known.get(key) as Promise<Value>;
}

/**
 * Makes a loader that calls `load` once. Every `import()` waits for a turn of the event loop, even for a module that is
 * already there, which adds up on a path that each of a thousand modules takes.
 */
export function lazily<Exports>(load: () => Promise<Exports>): () => Promise<Exports> {
  const known = new Map<string, Promise<unknown>>();
  return () => once(known, '', load);
}
