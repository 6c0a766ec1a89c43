// Connects modules to React's refresh runtime. The `shipped` target bundles this for the browser.
// @ts-expect-error The package has no types.
import runtime from 'react-refresh/runtime';
import type { Refresh } from './refresh.ts';

runtime.injectIntoGlobalHook(globalThis);

type Exports = Record<string, unknown>;

const isPlainObject = (value: unknown): value is Exports =>
  !!value && Object.getPrototypeOf(value) === Object.prototype;

/** A module's exports. An object that holds only components, such as `{ Root, Item }`, counts as each of them. */
function exportsOf(module: Exports): Map<string, unknown> {
  return new Map(
    Object.entries(module).flatMap(([name, value]): [string, unknown][] => {
      const parts = isPlainObject(value) ? Object.entries(value) : [];
      const isCompound = parts.length > 0 && parts.every(([, part]) => runtime.isLikelyComponentType(part));
      return isCompound ? parts.map(([key, part]) => [`${name}.${key}`, part]) : [[name, value]];
    }),
  );
}

/** Importers keep the old exports. That is sound only if each is a component, which React swaps, or is unchanged. */
function obstacle(before: Map<string, unknown>, after: Map<string, unknown>): string | undefined {
  if (!after.size) return 'it has no exports';
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    if (before.has(name) !== after.has(name)) return `"${name}" was ${after.has(name) ? 'added' : 'removed'}`;
    const values = [before.get(name), after.get(name)];
    if (values[0] !== values[1] && !values.every(runtime.isLikelyComponentType)) return `"${name}" is not a component`;
  }
}

export const refreshOf = (id: string): Refresh => ({
  register: (type, name) => (runtime.register(type, `${id} ${name}`), type),
  sign: (type, key, mustReset, customHooks) => (runtime.setSignature(type, key, mustReset, customHooks), type),
  accept(previous, next, hot) {
    const versions = [exportsOf(previous), exportsOf(next)];
    // This finds the components that the module's text does not show to be any, such as classes.
    for (const [name, value] of versions.flatMap((version) => [...version]))
      if (runtime.isLikelyComponentType(value)) runtime.register(value, `${id} export ${name}`);
    const reason = obstacle(versions[0], versions[1]);
    if (reason) return hot.invalidate(`Could not Fast Refresh: ${reason}.`);
    try {
      runtime.performReactRefresh();
    } catch (error) {
      // Before version 19, React throws a component's error from here. The next refresh mounts the component again.
      reportError(error);
    }
  },
});
