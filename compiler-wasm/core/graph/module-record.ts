import { WatchList } from '../files/watch-list.ts';
import { ModuleInstance } from './module-instance.ts';
import type { Compiled } from './module.ts';

/** One instance of a server module. An edit replaces the record instead of changing it. */
export class ModuleRecord extends ModuleInstance {
  readonly id: string;
  compiled?: Compiled;
  isLazy?: boolean;
  /** The specifier of each of `imports`. */
  specifiers: string[] = [];
  declare imports: ModuleRecord[];
  declare starExports: ModuleRecord[];
  dynamicImports = new Set<ModuleRecord>();
  /** The dynamic imports that were found in the module's text and are not yet in `dynamicImports`. */
  lazySpecifiers: string[] = [];
  importers = new Set<ModuleRecord>();
  /** The files that the resolution of the module's imports depends on. */
  watched = new WatchList();
  /** Settles when the module is compiled and `imports` is filled. */
  ready!: Promise<void>;

  constructor(id: string) {
    super();
    this.id = id;
  }
}
