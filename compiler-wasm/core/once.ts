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
