// Connects modules to Preact's refresh runtime. The `shipped` target bundles this for the browser.
import '@prefresh/core';
// @ts-expect-error The package has no types.
import { flush } from '@prefresh/utils';
import type { Refresh } from './refresh.ts';

const prefresh = Reflect.get(globalThis, '__PREFRESH__');

/** Providers and consumers in modules that do not run again must go on sharing one context with those that do. */
const contexts = new Map<string, object>();

export const refreshOf = (id: string): Refresh => ({
  register: (type, name) => (prefresh.register(type, `${id} ${name}`), type),
  sign: (type, key, mustReset, hooks) => (prefresh.sign(type, key, mustReset, hooks, 'begin'), type),
  keepContext(context, name) {
    const key = `${id} ${name}`;
    if (!contexts.has(key)) contexts.set(key, context);
    // `__` is Preact's name for a context's default value.
    return Object.assign(contexts.get(key)!, { __: Reflect.get(context, '__') });
  },
  accept: () => flush(),
});
