import { WatchList } from '../files/watch-list.ts';
import type { Compiled, Namespace } from './module.ts';

/** One instance of a server module. An edit replaces the record instead of changing it. */
export class ModuleRecord {
  readonly id: string;
  namespace: Namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  compiled?: Compiled;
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
  body?: Generator | AsyncGenerator;
  /** Set while the module, or one of its imports, waits at a top-level `await`. */
  pending?: Promise<void>;
  error?: unknown;

  constructor(id: string) {
    this.id = id;
  }

  defineExport(name: string, get: () => unknown): void {
    Object.defineProperty(this.namespace, name, { get, enumerable: true, configurable: true });
  }
}
