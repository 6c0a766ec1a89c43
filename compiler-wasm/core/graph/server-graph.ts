import type { FileChange } from '../files/file-system.ts';
import { isProjectPath, pathToUrl, splitId } from '../files/paths.ts';
import { WatchList } from '../files/watch-list.ts';
import type { Place } from '../problems/project-error.ts';
import { CompileCache, type OnTouched } from './compile-cache.ts';
import { createLink, evaluate } from './module-instance.ts';
import { ModuleRecord } from './module-record.ts';
import type { ModuleSource, Namespace } from './module.ts';
import { prepareModule, type GraphSurroundings } from './prepare-module.ts';
import { frameToSource, stackFrames } from './stack.ts';

/** Loads and runs server modules, and forgets those that an edit outdates. */
export class ServerGraph {
  readonly cache: CompileCache;
  #records = new Map<string, ModuleRecord>();
  #source: ModuleSource;
  #env: object;
  #surroundings: GraphSurroundings;

  constructor(source: ModuleSource, env: object, { reporter, kept, files }: GraphSurroundings = {}) {
    this.#surroundings = { reporter, kept, files };
    this.#source = source;
    this.#env = env;
    this.cache = new CompileCache(source, 'server');
  }

  /** Imports a module. The `Exports` type is the caller's assertion, and is not checked. */
  async import<Exports = Namespace>(specifier: string, importer: string): Promise<Exports> {
    return this.#run(
      this.#record(await this.#source.resolve(specifier, importer, 'server', new WatchList())),
    ) as Promise<Exports>;
  }

  /**
   * Compiles a module and all that it may import, without running them. Dynamic imports are included, because a page
   * gets their styles too.
   */
  async load(id: string): Promise<ModuleRecord> {
    const root = this.#record(id);
    await this.#loadAll(root, new Set());
    const reached = new Set([root]);
    for (const record of reached) {
      if (record.compiled?.isStyleBoundary && record !== root) continue;
      for (const specifier of record.lazySpecifiers) {
        // Ignore errors here. They are reported if the import is ever executed.
        await this.#linkDynamic(record, specifier)
          .then((lazy) => this.#loadAll(lazy, new Set()))
          .catch(() => {});
      }
      record.lazySpecifiers = [];
      for (const imported of [...record.imports, ...record.dynamicImports]) reached.add(imported);
    }
    return root;
  }

  /** Returns the ids whose own code or imports were outdated. Their importers will run again too. */
  invalidate(changes: FileChange[], onTouched?: OnTouched): string[] {
    const recompiled = new Set(this.cache.invalidate(changes, onTouched));
    const outdated = [...this.#records.values()].filter((record) => {
      const isUnsound = record.state === 'loading' || record.state === 'failed';
      const hasOtherImports = changes.some(record.watched.isOutdatedBy);
      if (hasOtherImports) onTouched?.(record.id);
      return isUnsound || recompiled.has(record.id) || hasOtherImports;
    });
    for (const record of outdated) this.#evict(record);
    return [...new Set([...recompiled, ...outdated.map(({ id }) => id)])];
  }

  /** Outdates a module for a reason other than an edit. */
  forget(id: string): void {
    this.cache.forget(id);
    if (this.#records.has(id)) this.#evict(this.#records.get(id)!);
  }

  /** Whether the record is still current. False once an edit has outdated the module or one of its imports. */
  holds(record: ModuleRecord): boolean {
    return this.#records.get(record.id) === record;
  }

  /**
   * The innermost place in a stack trace that is in the user's own source. A `rough` one may be the start of its
   * statement, which saves searching the source.
   */
  locate = (stack: string, { rough = false } = {}): Place | undefined => {
    for (const frame of stackFrames(stack)) {
      // CommonJS is not transformed, so its positions need no mapping.
      if (isProjectPath(frame.file) && frame.file.endsWith('.cjs')) return frame;
      const compiled = isProjectPath(frame.file) && this.#records.get(frame.file)?.compiled;
      if (compiled)
        return frameToSource(
          frame,
          compiled,
          rough ? undefined : this.#surroundings.files?.text(splitId(frame.file)[0]),
        );
    }
  };

  #evict(record: ModuleRecord): void {
    if (!this.holds(record)) return;
    this.#records.delete(record.id);
    for (const imported of [...record.imports, ...record.dynamicImports]) imported.importers.delete(record);
    for (const importer of [...record.importers]) this.#evict(importer);
  }

  #record(id: string, importer?: ModuleRecord): ModuleRecord {
    let record = this.#records.get(id);
    if (!record) {
      this.#records.set(id, (record = new ModuleRecord(id)));
      record.ready = this.#link(record);
      record.ready.catch(() => {});
    }
    if (importer && this.holds(importer)) record.importers.add(importer);
    return record;
  }

  async #link(record: ModuleRecord): Promise<void> {
    const loaded = await this.cache.get(record.id);
    if ('namespace' in loaded) {
      record.namespace = loaded.namespace;
      record.isLazy = loaded.isLazy;
      record.state = 'evaluated';
      return;
    }
    record.compiled = loaded;
    const job = { ...this.#surroundings, id: record.id, compiled: loaded };
    const { link, specifiers, starExports, lazySpecifiers } = await prepareModule(job);
    record.specifiers = specifiers;
    record.lazySpecifiers = lazySpecifiers;
    const resolve = (specifier: string) => this.#source.resolve(specifier, record.id, 'server', record.watched);
    record.imports = (await Promise.all(specifiers.map(resolve))).map((id) => this.#record(id, record));
    record.starExports = starExports.map((index) => record.imports[index]);
    const [path] = splitId(record.id);
    const moduleLink = createLink(record, {
      import: async (specifier) => this.#run(await this.#linkDynamic(record, String(specifier))),
      meta: {
        env: this.#env,
        url: path.startsWith('data:') ? record.id : pathToUrl(path.startsWith('/') ? path : `/${path}`).href,
        filename: path,
        dirname: path.replace(/\/[^/]*$/, ''),
        resolve: (specifier: string) =>
          /^[./]/.test(specifier) ? new URL(specifier, pathToUrl(path)).href : specifier,
      },
    });
    record.body = await link(record, moduleLink);
    record.state = 'loaded';
  }

  async #linkDynamic(importer: ModuleRecord, specifier: string): Promise<ModuleRecord> {
    const imported = this.#record(
      await this.#source.resolve(specifier, importer.id, 'server', importer.watched),
      importer,
    );
    importer.dynamicImports.add(imported);
    return imported;
  }

  async #loadAll(record: ModuleRecord, seen: Set<ModuleRecord>): Promise<void> {
    if (seen.has(record) || record.state === 'evaluated') return;
    seen.add(record);
    await record.ready;
    await Promise.all(record.imports.map((imported) => this.#loadAll(imported, seen)));
  }

  async #run(record: ModuleRecord): Promise<Namespace> {
    await this.#loadAll(record, new Set());
    await evaluate(record);
    return record.namespace;
  }
}
