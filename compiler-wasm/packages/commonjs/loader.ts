// CommonJS, for every loader: each hands it a way to find and read files. It also runs in the preview, so it imports
// nothing.

/** What a specifier resolves to: a file that this loader runs, an ES module, or an error. */
export type Link =
  string | { namespace: object; path: string } | { error: { name: string; message: string; details?: object } };

interface Module {
  id: string;
  filename: string;
  exports: unknown;
  loaded: boolean;
  require: (specifier: string) => unknown;
}

export type Factory = (exports: unknown, require: unknown, module: Module, filename: string, dirname: string) => void;

export const FACTORY_PARAMETERS = 'exports, require, module, __filename, __dirname';

export interface LoaderSource {
  factory(path: string): Factory;
  link(specifier: string, importer: string): Link | undefined;
  /** Returns the file for `require.resolve`, or undefined if there is none. */
  locate?(specifier: string, importer: string): string | undefined;
}

/** As on Node, code that was compiled from a default import finds the default export. */
function fromNamespace(namespace: object): unknown {
  if ('module.exports' in namespace) return namespace['module.exports'];
  if (!('default' in namespace)) return namespace;
  const getters = Object.keys(namespace).map((name) => [
    name,
    { enumerable: true, get: () => Reflect.get(namespace, name) },
  ]);
  return Object.defineProperties({}, { ...Object.fromEntries(getters), __esModule: { value: true } });
}

export function createLoader(source: LoaderSource) {
  const cache: Record<string, Module> = Object.create(null);

  function find(specifier: string, importer: string) {
    const link = source.link(specifier, importer);
    if (typeof link === 'string' || (link && 'namespace' in link)) return link;
    const error = new Error(`Cannot find module '${specifier}', required by ${importer}`);
    throw Object.assign(error, link?.error, { code: 'MODULE_NOT_FOUND' });
  }

  function requireFrom(importer: string) {
    const require = (specifier: string) => {
      const link = find(specifier, importer);
      return typeof link === 'string' ? load(link) : fromNamespace(link.namespace);
    };
    const resolve = (specifier: string, { paths = [] }: { paths?: string[] } = {}) => {
      const from = [...paths.map((folder) => `${folder}/_`), importer];
      const link = from.map((file) => source.locate?.(specifier, file)).find(Boolean) ?? find(specifier, importer);
      return typeof link === 'string' ? link : link.path;
    };
    return Object.assign(require, { resolve, cache, extensions: {} });
  }

  function load(path: string): unknown {
    if (path in cache) return cache[path].exports;
    const module: Module = (cache[path] = {
      id: path,
      filename: path,
      exports: {},
      loaded: false,
      require: requireFrom(path),
    });
    try {
      const { exports, require } = module;
      source.factory(path).call(exports, exports, require, module, path, path.replace(/\/[^/]*$/, ''));
    } catch (error) {
      delete cache[path];
      throw error;
    }
    module.loaded = true;
    return module.exports;
  }

  return { cache, load, requireFrom };
}
