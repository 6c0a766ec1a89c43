import { WatchList } from '../files/watch-list.ts';
import type { Compiled, Namespace } from './module.ts';

/** The code of a linked module. `next` runs it, and gives a promise if it has a top-level `await`. */
export interface ModuleBody {
  next(): unknown;
}

/** One instance of a server module. An edit replaces the record instead of changing it. */
export class ModuleRecord {
  readonly id: string;
  namespace: Namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  compiled?: Compiled;
  isLazy?: boolean;
  /** The specifier of each of `imports`. */
  specifiers: string[] = [];
  /** The static imports, in source order. */
  imports: ModuleRecord[] = [];
  starExports: ModuleRecord[] = [];
  dynamicImports = new Set<ModuleRecord>();
  /** The dynamic imports that were found in the module's text and are not yet in `dynamicImports`. */
  lazySpecifiers: string[] = [];
  importers = new Set<ModuleRecord>();
  /** The files that the resolution of the module's imports depends on. */
  watched = new WatchList();
  /** Settles when the module is compiled and `imports` is filled. */
  ready!: Promise<void>;
  state: 'loading' | 'loaded' | 'evaluating' | 'evaluated' | 'failed' = 'loading';
  body?: ModuleBody;
  /** Set while the module, or one of its imports, waits at a top-level `await`. */
  pending?: Promise<void>;
  error?: unknown;

  constructor(id: string) {
    this.id = id;
  }

  importOf(specifier: string): ModuleRecord {
    return this.imports[this.specifiers.indexOf(specifier)];
  }

  defineExport(name: string, get: () => unknown): void {
    Object.defineProperty(this.namespace, name, { get, enumerable: true, configurable: true });
  }
}
