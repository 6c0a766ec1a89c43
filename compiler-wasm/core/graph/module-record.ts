import { WatchList } from '../files/watch-list.ts';
import type { Compiled, Namespace } from './module.ts';

/** One instance of a server module. An edit replaces the record; it never changes it. */
export class ModuleRecord {
  readonly id: string;
  namespace: Namespace = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  compiled?: Compiled;
  /** In the order written. */
  imports: ModuleRecord[] = [];
  starExports: ModuleRecord[] = [];
  dynamicImports = new Set<ModuleRecord>();
  /** Dynamic imports that are known from its text, and not yet in `dynamicImports`. */
  lazySpecifiers: string[] = [];
  importers = new Set<ModuleRecord>();
  /** What the resolution of its imports depends on. */
  watched = new WatchList();
  /** Settles when the module is compiled and `imports` is filled. */
  ready!: Promise<void>;
  state: 'loading' | 'loaded' | 'evaluating' | 'evaluated' | 'failed' = 'loading';
  body?: Generator | AsyncGenerator;
  /** While it, or something that it imports, waits at a top-level `await`. */
  pending?: Promise<void>;
  error?: unknown;

  constructor(id: string) {
    this.id = id;
  }

  defineExport(name: string, get: () => unknown): void {
    Object.defineProperty(this.namespace, name, { get, enumerable: true, configurable: true });
  }
}
