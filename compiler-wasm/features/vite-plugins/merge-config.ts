export type Config = Record<string, unknown>;

const isPlainObject = (value: unknown): value is Config => Object.prototype.toString.call(value) === '[object Object]';

export const aliasList = (aliases: unknown) =>
  isPlainObject(aliases)
    ? Object.entries(aliases).map(([find, replacement]) => ({ find, replacement }))
    : [aliases].flat();

export function mergeConfig(defaults: Config, overrides: Config): Config {
  const merged = { ...defaults };
  for (const [key, value] of Object.entries(overrides)) {
    const existing = merged[key];
    if (value === undefined || value === null) continue;
    if (existing === undefined || existing === null) merged[key] = value;
    else if (key === 'alias') merged[key] = [...aliasList(value), ...aliasList(existing)];
    else if (Array.isArray(existing) || Array.isArray(value)) merged[key] = [existing, value].flat();
    else merged[key] = isPlainObject(existing) && isPlainObject(value) ? mergeConfig(existing, value) : value;
  }
  return merged;
}

/** Fills in missing options. Unlike in a merge, an array replaces its default. */
export function withDefaults(defaults: Config, given: Config): Config {
  const filled = { ...defaults };
  for (const [key, value] of Object.entries(given)) {
    const fallback = defaults[key];
    if (value !== undefined)
      filled[key] = isPlainObject(fallback) && isPlainObject(value) ? withDefaults(fallback, value) : value;
  }
  return filled;
}
