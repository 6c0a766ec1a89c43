// Links and evaluates ES modules that `to-function.ts` has rewritten as generators. A loader finds and reads them. This
// also runs in the preview, so it imports no code.
import type { Namespace } from './module.ts';

/** The generator's one argument. */
export interface ModuleLink {
  /** The namespaces of the static imports, in order. */
  imports: object[];
  define(getters: Record<string, () => unknown>): void;
  import(specifier: unknown): Promise<object>;
  meta: object;
  unbound: typeof unbound;
}

/** The code of a linked module. `next` runs it, and gives a promise if it has a top-level `await`. */
export interface ModuleBody {
  next(): unknown;
}

export class ModuleInstance {
  namespace = createNamespace();
  /** The static imports, in source order. */
  imports: ModuleInstance[] = [];
  starExports: ModuleInstance[] = [];
  state: 'loading' | 'loaded' | 'evaluating' | 'evaluated' | 'failed' = 'loading';
  body?: ModuleBody;
  /** Set while the module, or one of its imports, waits at a top-level `await`. */
  pending?: Promise<void>;
  error?: unknown;
}

export const createNamespace = (): Namespace => Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });

export function defineGetter(target: object, name: string, get: () => unknown): void {
  Object.defineProperty(target, name, { get, enumerable: true, configurable: true });
}

/** Does what `export *` does, for the names that `source` has now. */
export function exportAll(namespace: Namespace, source: Namespace): void {
  for (const name of Object.keys(source))
    if (name !== 'default' && !(name in namespace)) defineGetter(namespace, name, () => source[name]);
}

/**
 * Returns `value`, so that calling an import leaves `this` undefined. `name` is used in the error if the value cannot be
 * called.
 */
export function unbound(value: unknown, name?: string): unknown {
  if (name && typeof value !== 'function') throw new TypeError(`${name} is not a function`);
  return value;
}

/** `host` is what differs between loaders: `import()` and `import.meta`. */
export function createLink(module: ModuleInstance, host: Pick<ModuleLink, 'import' | 'meta'>): ModuleLink {
  let imports: object[] | undefined;
  return {
    ...host,
    // This is a getter, because a native module's namespace is set after its instance is created.
    get imports() {
      return (imports ??= module.imports.map(({ namespace }) => namespace));
    },
    define(getters) {
      for (const name of Object.keys(getters).sort()) defineGetter(module.namespace, name, getters[name]);
    },
    unbound,
  };
}

function linkStarExports(module: ModuleInstance, from = module, seen = new Set([module])): void {
  for (const source of from.starExports) {
    if (seen.has(source)) continue;
    seen.add(source);
    exportAll(module.namespace, source.namespace);
    linkStarExports(module, source, seen);
  }
}

function fail(module: ModuleInstance, error: unknown): never {
  module.state = 'failed';
  module.error = error;
  throw error;
}

function runBody(module: ModuleInstance): Promise<unknown> | undefined {
  // Link again, because a CommonJS module's export names are known only once it has run.
  linkStarExports(module);
  const step = module.body?.next();
  module.body = undefined;
  return step instanceof Promise ? step : undefined;
}

/**
 * Runs a loaded module after its imports, in the order that the language sets: depth first, synchronously, and waiting
 * only for a top-level `await`. An import that is being evaluated further up the stack is a cycle, and is not waited
 * for.
 */
export function evaluate(module: ModuleInstance): Promise<void> | undefined {
  if (module.state === 'failed') throw module.error;
  if (module.state !== 'loaded') return module.pending;
  module.state = 'evaluating';
  try {
    linkStarExports(module);
    const waiting = module.imports.map(evaluate).filter((pending) => !!pending);
    const running = waiting.length ? Promise.all(waiting).then(() => runBody(module)) : runBody(module);
    if (!running) module.state = 'evaluated';
    module.pending = running?.then(
      () => {
        module.state = 'evaluated';
        module.pending = undefined;
      },
      (error) => fail(module, error),
    );
    return module.pending;
  } catch (error) {
    fail(module, error);
  }
}
