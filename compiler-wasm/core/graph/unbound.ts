/**
 * Returns `value`, so that calling an import leaves `this` undefined. `name` is used in the error if the value cannot be
 * called.
 */
export function unbound(value: unknown, name?: string): unknown {
  if (name && typeof value !== 'function') throw new TypeError(`${name} is not a function`);
  return value;
}
