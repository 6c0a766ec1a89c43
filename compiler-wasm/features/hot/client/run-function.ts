// Runs a module that has been rewritten as a function. Unlike a native module, it is freed once it has been replaced.
import type { ModuleAsFunction } from '../../../../protocol/hot.ts';
import { createLink, createNamespace, type ModuleLink } from '../../../core/graph/module-instance.ts';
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
  const own = createNamespace();
  const imported: { namespace: Namespace }[] = [];
  for (const { specifier, names } of imports) {
    const namespace = specifier === url ? own : await load(specifier);
    const missing = namespace !== own && names.find((name) => !(name in namespace));
    if (missing) throw new SyntaxError(`The module '${specifier}' does not provide an export named '${missing}'`);
    imported.push({ namespace });
  }
  const host = { import: (specifier: unknown) => load(String(specifier)), meta: { url: href } };
  const body = run(createLink({ namespace: own, imports: imported }, host));
  await body.next();
  await body.next();
  return own;
}
