// Runs a module that has been rewritten as a function. Unlike a native module, it is freed once it has been replaced.
import type { ModuleAsFunction } from '../../../../protocol/hot.ts';
import { unbound, type ModuleLink } from '../../../core/graph/module-instance.ts';
import type { Namespace } from './context.ts';

type Load = (url: string) => Promise<Namespace>;

export async function runFunction(url: string, { text, imports }: ModuleAsFunction, load: Load): Promise<Namespace> {
  const { href } = new URL(url, location.origin);
  let run: (link: ModuleLink) => Generator | AsyncGenerator;
  try {
    run = (0, eval)(`${text}\n//# sourceURL=${href}`);
  } catch {
    // The page's Content Security Policy forbids `eval`.
    return load(url);
  }
  const own: Namespace = Object.create(null);
  const namespaces: Namespace[] = [];
  for (const { specifier, names } of imports) {
    const namespace = specifier === url ? own : await load(specifier);
    const missing = namespace !== own && names.find((name) => !(name in namespace));
    if (missing) throw new SyntaxError(`The module '${specifier}' does not provide an export named '${missing}'`);
    namespaces.push(namespace);
  }
  const body = run({
    imports: namespaces,
    define(getters) {
      for (const [name, get] of Object.entries(getters)) Object.defineProperty(own, name, { get, enumerable: true });
    },
    import: (specifier) => load(String(specifier)),
    meta: { url: href },
    unbound,
  });
  await body.next();
  await body.next();
  return own;
}
