// Tells what kind of module a file is, as Node does, and reads it as JavaScript.
import { parse as lexCommonJs } from 'cjs-module-lexer';
import { transform } from 'sucrase';
import type { FileSystem } from '../../core/files/file-system.ts';
import { isPackagePath } from '../../core/files/paths.ts';
import { lex, stripStatements } from '../../core/graph/lexed-module.ts';
import { LINK } from '../../core/graph/to-function.ts';
import { posix } from '../../node/path.ts';
import { FACTORY_PARAMETERS, type Factory } from '../../packages/commonjs/loader.ts';
import { nodeError, type Resolver } from './resolve.ts';

export type Format = 'module' | 'commonjs' | 'json';

type Import = (specifier: unknown) => Promise<object>;

function hasModuleSyntax(code: string): boolean {
  try {
    return /\b(import|export)\b/.test(code) && lex(code).isEsm;
  } catch {
    return false;
  }
}

export function sourceOf(files: FileSystem, file: string): string {
  const text = files.text(file)!;
  if (!/\.[cm]?ts$/.test(file)) return text;
  if (isPackagePath(file)) {
    const message = `Stripping types is currently unsupported for files under node_modules, for "${file}"`;
    throw nodeError('ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING', message);
  }
  return transform(text, { transforms: ['typescript'], disableESTransforms: true, keepUnusedImports: true }).code;
}

/** Returns undefined for an extension that Node does not know. `require` takes such a file for CommonJS. */
export function formatOf(files: FileSystem, resolver: Resolver, file: string): Format | undefined {
  const extension = posix.extname(file);
  if (extension === '.json') return 'json';
  if (/^\.[cm][jt]s$/.test(extension)) return extension[1] === 'm' ? 'module' : 'commonjs';
  if (!['.js', '.ts', ''].includes(extension)) return undefined;
  const type = resolver.scopeOf(file)?.manifest.type;
  if (type === 'module' || type === 'commonjs') return type;
  return hasModuleSyntax(sourceOf(files, file)) ? 'module' : 'commonjs';
}

/** Points the `import()` calls of a script at the variable `LINK`, since the browser's own would go to the network. */
export function withOwnImports(code: string): string {
  try {
    if (/\bimport\s*\(/.test(code)) return stripStatements(lex(code)).text;
  } catch {
    // Compiling the script will report what is wrong with it.
  }
  return code.replace(/^#!/, '//');
}

export function commonJsFactory(code: string, file: string, importHere: Import): Factory {
  const text = `(${LINK}) => function (${FACTORY_PARAMETERS}) {${withOwnImports(code)}\n}\n//# sourceURL=${encodeURI(file)}`;
  return (0, eval)(text)({ import: importHere });
}

/** The names that an ES module can import from CommonJS. Node finds them in the text, without running it. */
export function commonJsNames(files: FileSystem, resolver: Resolver, file: string, seen = new Set<string>()): string[] {
  if (seen.has(file) || formatOf(files, resolver, file) !== 'commonjs') return [];
  seen.add(file);
  const unlessFailing = (find: () => string[]) => {
    try {
      return find();
    } catch {
      return [];
    }
  };
  return unlessFailing(() => {
    const { exports, reexports } = lexCommonJs(sourceOf(files, file));
    const inherited = (specifier: string) =>
      unlessFailing(() => commonJsNames(files, resolver, resolver.resolve(specifier, file, 'require'), seen));
    return [...exports, ...reexports.flatMap(inherited)];
  });
}
