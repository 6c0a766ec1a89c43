// Runs packages outside any site. A module runs only when one of its exports is first read, so a package may import
// what cannot run here, such as Vite, as long as it does not use it.
import type { FileSystem } from '../../core/files/file-system.ts';
import { pathToUrl } from '../../core/files/paths.ts';
import { createNamespace, defineGetter, exportAll } from '../../core/graph/module-instance.ts';
import type { Namespace } from '../../core/graph/module.ts';
import { isStatic, lex, type Lexed } from '../../core/graph/lexed-module.ts';
import { FACTORY_PARAMETERS, createLoader, type Factory, type Link } from '../commonjs/loader.ts';
import { toLazyFunction, type LazyLink } from './lazy-module.ts';
import { storedOwnerOf } from './package-store.ts';

/** A file to run, or a module that has been evaluated elsewhere. */
export type Linked = string | object;

export interface Linker {
  /** Downloads what an import needs. Resolves to undefined if nothing can be had for it. */
  fetch(specifier: string, importer: string): Promise<Linked | undefined>;
  /** Throws if the import leads nowhere, or to something that has not been downloaded. */
  link(specifier: string, importer: string): Linked;
  /** Whether an import is used so seldom that its packages should not be downloaded with the importer's. */
  isDeferred(specifier: string, importer: string): boolean;
}

const REQUIRE = /\brequire\(\s*(['"])([^'"]+)\1\s*\)/g;

const evaluate = (text: string, file: string) => (0, eval)(`${text}\n//# sourceURL=${file}`);

export class LazyLoader {
  /** Variables that a package's modules see in place of the thread's globals, by the package's folder. */
  readonly shadowedGlobals = new Map<string | undefined, object>();
  #files: FileSystem;
  #linker: Linker;
  #lexed = new Map<string, Lexed>();
  #prepared = new Set<string>();
  #namespaces = new Map<string, Namespace>();
  #runners = new Map<string, () => unknown>();
  #commonJs = createLoader({
    factory: (file) => this.#factoryOf(file),
    link: (specifier, importer) => this.#linkRequire(specifier, importer),
  });

  /** `loadLexer` must have finished. */
  constructor(files: FileSystem, linker: Linker) {
    this.#files = files;
    this.#linker = linker;
  }

  lex(file: string): Lexed {
    if (!this.#lexed.has(file)) this.#lexed.set(file, lex(this.#files.text(file)!, file));
    return this.#lexed.get(file)!;
  }

  /** Downloads the packages that these modules import, since nothing can be waited for once a module runs. */
  async prepare(modules: (Linked | undefined)[]): Promise<void> {
    const seen = new Set<string>();
    const visit = async (file: Linked | undefined): Promise<void> => {
      if (typeof file !== 'string' || seen.has(file) || this.#prepared.has(file) || !/\.[cm]?js$/.test(file)) return;
      seen.add(file);
      const needed = this.#specifiersOf(file).filter((specifier) => !this.#linker.isDeferred(specifier, file));
      await Promise.all(needed.map(async (specifier) => visit(await this.#linker.fetch(specifier, file))));
    };
    await Promise.all(modules.map(visit));
    for (const file of seen) this.#prepared.add(file);
  }

  async import(specifier: string, importer: string): Promise<Namespace> {
    await this.prepare([await this.#linker.fetch(specifier, importer)]);
    return this.namespaceOf(this.#linker.link(specifier, importer));
  }

  namespaceOf(module: Linked): Namespace {
    if (typeof module !== 'string') return module as Namespace;
    if (!this.#isEsm(module)) {
      const exports = this.#commonJs.load(module);
      return { ...Object(exports), default: exports };
    }
    try {
      return this.#namespaces.get(module) ?? this.#instantiate(module);
    } catch (error) {
      // An `export *` has failed, so the namespace lacks names.
      this.#namespaces.delete(module);
      throw error;
    }
  }

  /** Runs a second copy of a module, and returns a function that the module declares but does not export. */
  privateOf(file: string, name: string): unknown {
    return this.#runner(file, [name])()[name]();
  }

  #isEsm(file: string): boolean {
    return /\.m?js$/.test(file) && this.lex(file).isEsm;
  }

  #specifiersOf(file: string): string[] {
    return this.#isEsm(file)
      ? this.lex(file).imports.flatMap((entry) => (isStatic(entry) ? entry.specifier : []))
      : Array.from(this.#files.text(file)!.matchAll(REQUIRE), ([, , specifier]) => specifier);
  }

  /** Returns a function that reads one export, or the whole namespace, of what `importer` imports. */
  #reader(specifier: string, importer: string, name?: string | null): () => unknown {
    let namespace: Namespace | undefined;
    return () => {
      namespace ??= this.namespaceOf(this.#linker.link(specifier, importer));
      return name ? namespace[name] : namespace;
    };
  }

  #instantiate(file: string): Namespace {
    const namespace = createNamespace();
    const run = this.#runner(file);
    this.#namespaces.set(file, namespace);
    this.#runners.set(file, run);
    for (const entry of this.lex(file).exports) {
      if (entry.type === 'direct') defineGetter(namespace, entry.name, () => run()[entry.name]());
      else if (entry.type === 'reexport') {
        const read = this.#reader(entry.from, file, entry.importName);
        defineGetter(namespace, entry.name, () => (run(), read()));
      } else exportAll(namespace, this.namespaceOf(this.#linker.link(entry.from, file)));
    }
    return namespace;
  }

  /** Returns a function that runs the module the first time, and gives the getters of its exports. */
  #runner(file: string, privateNames?: string[]): () => Record<string, () => unknown> {
    let getters: Record<string, () => unknown> | undefined;
    return () => {
      if (getters) return getters;
      const { text, bindings, effects } = toLazyFunction(this.lex(file), privateNames);
      const scope = Object.assign(Object.create(null), this.shadowedGlobals.get(storedOwnerOf(file)));
      for (const { local, specifier, name } of bindings)
        defineGetter(scope, local, this.#reader(specifier, file, name));
      const link: LazyLink = {
        scope,
        define: (defined) => {
          getters = defined;
          for (const specifier of effects) this.#runForEffects(this.#linker.link(specifier, file));
        },
        import: (specifier) => this.import(String(specifier), file),
        meta: {
          url: pathToUrl(file).href,
          get env() {
            return import.meta.env;
          },
        },
      };
      try {
        evaluate(text, file)(link);
      } catch (error) {
        getters = undefined;
        throw error;
      }
      return getters!;
    };
  }

  #runForEffects(module: Linked): void {
    this.namespaceOf(module);
    if (typeof module === 'string') this.#runners.get(module)?.();
  }

  #factoryOf(file: string): Factory {
    const text = this.#files.text(file)!;
    if (!file.endsWith('.json')) return evaluate(`(function (${FACTORY_PARAMETERS}) {${text}\n})`, file);
    return (_exports, _require, module) => void (module.exports = JSON.parse(text));
  }

  #linkRequire(specifier: string, importer: string): Link {
    const module = this.#linker.link(specifier, importer);
    if (typeof module === 'string')
      return this.#isEsm(module) ? { namespace: this.namespaceOf(module), path: module } : module;
    // A module from elsewhere stands for a built-in or a CommonJS package, whose exports are its default export.
    return { namespace: { 'module.exports': (module as Namespace).default ?? module }, path: specifier };
  }
}
