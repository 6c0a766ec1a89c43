// The module for a native package that has no twin. Any name can be imported from it, but using one throws.
import type { Namespace } from '../../core/graph/module.ts';
import type { Compile } from '../../core/site/feature.ts';
import { needsNativeCode } from '../errors.ts';

/** Names that tools probe on any module, to learn what kind it is. */
const PROBED = ['then', '__esModule'];

export const compile: Compile = ({ query }) => {
  function fail(): never {
    throw needsNativeCode(query.get('name')!);
  }
  const get = (own: object, key: string | symbol): unknown => {
    if (key === Symbol.toPrimitive || key === Symbol.iterator) return fail;
    return typeof key === 'symbol' || Object.hasOwn(own, key) || PROBED.includes(key)
      ? Reflect.get(own, key)
      : anything;
  };
  // A bundler's interop copies a module's own properties but keeps its prototype, so that needs the trap too.
  const anything: object = Object.setPrototypeOf(fail, new Proxy({}, { get }));
  return { namespace: new Proxy<Namespace>({ default: anything, 'module.exports': anything }, { get }) };
};
