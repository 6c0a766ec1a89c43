// The loader rewrites `import()` and `import.meta`. That must not show where code is turned into text, or made from it.
import { LINK } from '../../core/graph/to-function.ts';
import { withOwnImports } from '../../exact/modules/formats.ts';

export function hideRewrites(importFromRoot: (specifier: unknown) => Promise<object>): void {
  // Vite writes some of its own functions into the modules that it generates.
  Function.prototype.toString = new Proxy(Function.prototype.toString, {
    apply: (toString, self) =>
      toString.call(self).replaceAll(`${LINK}.import(`, 'import(').replaceAll(`${LINK}.meta`, 'import.meta'),
  });
  // Packages hide an `import()` from their own compiler in `new Function`.
  Object.defineProperty(globalThis, LINK, { value: { import: importFromRoot } });
  const rewritten = (texts: unknown[]) => [...texts.slice(0, -1), withOwnImports(String(texts.at(-1) ?? ''))];
  globalThis.Function = Function.prototype.constructor = new Proxy(Function, {
    apply: (Native, _, texts) => Reflect.construct(Native, rewritten(texts)),
    construct: (Native, texts, target) => Reflect.construct(Native, rewritten(texts), target),
  });
}
