import { builtinNames, isNodeBuiltin } from '../builtins.ts';
import { posix } from '../path.ts';
import { unavailable } from './unavailable.ts';
import vm from './vm.ts';

interface Require {
  (specifier: string): unknown;
  resolve(specifier: string): string;
}

const wrap = (code: string) => `(function (exports, require, module, __filename, __dirname) { ${code}\n});`;

function nodeModulePaths(from: string): string[] {
  const folder = posix.resolve(from);
  const own = posix.basename(folder) === 'node_modules' ? [] : [posix.join(folder, 'node_modules')];
  return folder === '/' ? own : [...own, ...nodeModulePaths(posix.dirname(folder))];
}

/** `node:module`, with the undocumented members that loaders such as jiti rely on. */
export function createModule(createRequire: (from: string | URL) => Require): object {
  class Module {
    id: string;
    path: string;
    parent?: Module;
    filename: string | null = null;
    exports: unknown = {};
    loaded = false;
    children: Module[] = [];
    paths: string[] = [];

    constructor(id = '', parent?: Module) {
      this.id = id;
      this.path = posix.dirname(id);
      this.parent = parent;
    }

    require(specifier: string): unknown {
      return createRequire(this.filename ?? this.id)(specifier);
    }

    _compile(code: string, filename: string): unknown {
      const run = vm.runInThisContext(wrap(code), filename) as (...args: unknown[]) => unknown;
      return run.call(this.exports, this.exports, createRequire(filename), this, filename, posix.dirname(filename));
    }
  }

  return Object.assign(Module, unavailable('module', 'findPackageJSON register registerHooks stripTypeScriptTypes'), {
    Module,
    builtinModules: builtinNames(),
    createRequire,
    globalPaths: [],
    isBuiltin: isNodeBuiltin,
    wrap,
    _cache: {},
    _extensions: {},
    _nodeModulePaths: nodeModulePaths,
    _resolveFilename: (specifier: string, parent?: Module) =>
      isNodeBuiltin(specifier) ? specifier : createRequire(parent?.filename ?? '').resolve(specifier),
    enableCompileCache: () => ({ status: 0, message: 'There is no compile cache in a browser.' }),
    findSourceMap: () => undefined,
    syncBuiltinESMExports() {},
  });
}
