// `import` and `require`, as Node has them, over the engine's files.
import { init as loadCommonJsLexer } from 'cjs-module-lexer';
import { asText, type FileSystem } from '../../core/files/file-system.ts';
import { ROOT, isPackagePath, pathToUrl, urlToPath } from '../../core/files/paths.ts';
import { loadLexer } from '../../core/graph/lexed-module.ts';
import { createLink, createNamespace, evaluate } from '../../core/graph/module-instance.ts';
import { ModuleRecord } from '../../core/graph/module-record.ts';
import { Buffer } from '../../node/buffer.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import { posix } from '../../node/path.ts';
import { createLoader, type Factory, type Link } from '../../packages/commonjs/loader.ts';
import { commonJsFactory, commonJsNames, formatOf, sourceOf } from './formats.ts';
import { checkImports, prepare, type Prepared } from './link.ts';
import { Resolver, nodeError } from './resolve.ts';

/** What stands in for a file of native code. `get` may be called only once `load` has finished. */
export interface Substitute {
  isLoaded: boolean;
  load(): Promise<void>;
  get(): unknown;
}

export interface LoaderParts {
  files: FileSystem;
  /** Throws for a name that Node does not have. */
  builtin(name: string): object;
  substituteFor(file: string): Substitute | undefined;
}

type NextResolve = (specifier: string, context?: { parentURL?: string }) => { url: string };
export type ResolveHook = (specifier: string, context: { parentURL?: string }, next: NextResolve) => { url: string };

/** Linking is synchronous, so it is given up and begun again when it meets a substitute that has yet to load. */
class NotLoaded extends Error {
  readonly substitute: Substitute;

  constructor(file: string, substitute: Substitute) {
    super(`${file} needs native code. What runs in its place must be imported once before it can be required.`);
    this.substitute = substitute;
  }
}

export const loadLexers = (): Promise<unknown> => Promise.all([loadLexer(), loadCommonJsLexer()]);

function dataText(url: string): string {
  const [head, ...rest] = url.split(',');
  const text = decodeURIComponent(rest.join(',').split('#')[0]);
  return head.endsWith(';base64') ? asText(Buffer.from(text, 'base64')) : text;
}

const importerAt = (url: string) => (url.startsWith('file:') ? urlToPath(url) : `${ROOT}/`);

export class ModuleLoader {
  readonly resolver: Resolver;
  /** What `module.registerHooks` has been given. The newest is asked first. */
  readonly resolveHooks = new Set<ResolveHook>();
  #parts: LoaderParts;
  #records = new Map<string, ModuleRecord>();
  #commonJs = createLoader({
    factory: (file) => this.#factory(file),
    link: (specifier, importer) => this.#required(specifier, importer),
    locate: (specifier, importer) => {
      try {
        return isNodeBuiltin(specifier) ? specifier : this.resolver.resolve(specifier, importer, 'require');
      } catch {
        return undefined;
      }
    },
  });

  /** `loadLexers` must have finished. */
  constructor(parts: LoaderParts) {
    this.#parts = parts;
    this.resolver = new Resolver(parts.files);
  }

  requireFrom = (from: string | URL) =>
    this.#commonJs.requireFrom(String(from).startsWith('file:') ? urlToPath(from) : String(from));

  async import(specifier: unknown, parentUrl = pathToUrl(`${ROOT}/`).href): Promise<object> {
    // The importer finishes running first, as it does on Node.
    await undefined;
    let record;
    try {
      record = this.#linked(this.#resolve(String(specifier), parentUrl));
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.substitute.load();
      return this.import(specifier, parentUrl);
    }
    await evaluate(record);
    return record.namespace;
  }

  /** What modules have thrown as they were evaluated. */
  get failures(): unknown[] {
    return [...this.#records.values()].flatMap(({ state, error }) => (state === 'failed' ? [error] : []));
  }

  /** Forgets all that is not a package's, so that another start or build reads the project as a new process would. */
  forgetProject(): void {
    const isOwn = (id: string) => !isPackagePath(id) && !id.startsWith('node:');
    for (const url of this.#records.keys()) if (isOwn(url)) this.#records.delete(url);
    for (const file of Object.keys(this.#commonJs.cache)) if (isOwn(file)) delete this.#commonJs.cache[file];
  }

  #resolve(specifier: string, parentURL: string): string {
    let resolve: NextResolve = (asked, context) => ({ url: this.#urlOf(asked, context?.parentURL ?? parentURL) });
    for (const hook of this.resolveHooks) {
      const next = resolve;
      resolve = (asked, context) => hook(asked, { parentURL, ...context }, next);
    }
    return resolve(specifier).url;
  }

  #urlOf(specifier: string, parentUrl: string): string {
    if (isNodeBuiltin(specifier)) return specifier.replace(/^(node:)?/, 'node:');
    const scheme = /^[a-z][a-z\d+.-]*:/i.exec(specifier)?.[0];
    if (scheme === 'data:') return specifier;
    if (scheme && scheme !== 'file:') {
      const message = `Only URLs with a scheme in: file, data, and node are supported by the default ESM loader. Received protocol '${scheme}'`;
      throw nodeError('ERR_UNSUPPORTED_ESM_URL_SCHEME', message);
    }
    const [, bare, suffix] = /^(.?[^?#]*)(.*)$/s.exec(specifier)!;
    const file = this.resolver.resolve(bare, importerAt(parentUrl), 'import');
    return file.startsWith('node:') ? file : pathToUrl(file).href + suffix;
  }

  /** Reads a module and all that it imports. If any of that fails, none of it is kept. */
  #linked(url: string): ModuleRecord {
    const added = new Map<ModuleRecord, Prepared | undefined>();
    try {
      const root = this.#read(url, added);
      for (const [record, prepared] of added) if (prepared) checkImports(record, prepared.bindings);
      return root;
    } catch (error) {
      for (const { id } of added.keys()) this.#records.delete(id);
      throw error;
    }
  }

  #read(url: string, added: Map<ModuleRecord, Prepared | undefined>): ModuleRecord {
    if (this.#records.has(url)) return this.#records.get(url)!;
    const { files, builtin } = this.#parts;
    const record = new ModuleRecord(url);
    this.#records.set(url, record);
    added.set(record, undefined);
    record.state = 'loaded';
    if (url.startsWith('node:')) return this.#holding(record, builtin(url.slice('node:'.length)));
    const file = url.startsWith('data:') ? undefined : urlToPath(url);
    const substitute = file && this.#loadedSubstitute(file);
    if (substitute) return this.#holding(record, substitute.get());
    const format = file ? formatOf(files, this.resolver, file) : 'module';
    if (!format) {
      const message = `Unknown file extension "${posix.extname(file!)}" for ${file}`;
      throw nodeError('ERR_UNKNOWN_FILE_EXTENSION', message, TypeError);
    }
    if (format !== 'module') return this.#ofCommonJs(record, file!);

    const prepared = prepare(record, file ? sourceOf(files, file) : dataText(url));
    added.set(record, prepared);
    record.specifiers = prepared.specifiers;
    record.imports = prepared.specifiers.map((specifier) => this.#read(this.#resolve(specifier, url), added));
    record.starExports = prepared.starExports.map((index) => record.imports[index]);
    const meta = {
      url,
      ...(file && { filename: file, dirname: posix.dirname(file) }),
      main: false,
      resolve: (specifier: string) =>
        /^\.{0,2}\//.test(specifier) ? new URL(specifier, url).href : this.#resolve(specifier, url),
    };
    record.body = prepared.link(createLink(record, { import: (specifier) => this.import(specifier, url), meta }));
    return record;
  }

  #holding(record: ModuleRecord, exported: unknown): ModuleRecord {
    record.namespace = Object.assign(createNamespace(), Object.fromEntries(Object.entries(Object(exported))), {
      default: exported,
    });
    record.state = 'evaluated';
    return record;
  }

  #ofCommonJs(record: ModuleRecord, file: string): ModuleRecord {
    const names = commonJsNames(this.#parts.files, this.resolver, file).filter((name) => name !== 'default');
    for (const name of [...names, 'default'].sort()) record.namespace[name] = undefined;
    record.body = {
      next: () => {
        const exported = (record.namespace.default = this.#commonJs.load(file));
        for (const name of names) {
          try {
            if (Object.hasOwn(Object(exported), name)) record.namespace[name] = Reflect.get(exported as object, name);
          } catch {
            // Node also passes over a getter that throws.
          }
        }
      },
    };
    return record;
  }

  #loadedSubstitute(file: string): Substitute | undefined {
    const substitute = this.#parts.substituteFor(file);
    if (substitute && !substitute.isLoaded) throw new NotLoaded(file, substitute);
    return substitute;
  }

  #required(specifier: string, importer: string): Link {
    const { files, builtin, substituteFor } = this.#parts;
    const path = isNodeBuiltin(specifier) ? specifier : this.resolver.resolve(specifier, importer, 'require');
    if (!path.startsWith('/')) return { path, namespace: { 'module.exports': builtin(path.replace(/^node:/, '')) } };
    if (path in this.#commonJs.cache || substituteFor(path) || formatOf(files, this.resolver, path) !== 'module')
      return path;
    const record = this.#linked(pathToUrl(path).href);
    if (evaluate(record)) {
      const message = `require() cannot be used on an ESM graph with top-level await. Use import() instead.\n  From ${importer}\n  Requiring ${path}`;
      throw nodeError('ERR_REQUIRE_ASYNC_MODULE', message);
    }
    return { path, namespace: record.namespace };
  }

  #factory(file: string): Factory {
    const { files } = this.#parts;
    const substitute = this.#loadedSubstitute(file);
    if (substitute) return (_exports, _require, module) => void (module.exports = substitute.get());
    if (file.endsWith('.json'))
      return (_exports, _require, module) => void (module.exports = JSON.parse(files.text(file)!));
    if (file.endsWith('.node'))
      throw nodeError('ERR_DLOPEN_FAILED', `${file} is native code, which cannot run in a browser.`);
    return commonJsFactory(sourceOf(files, file), file, (specifier) => this.import(specifier, pathToUrl(file).href));
  }
}
