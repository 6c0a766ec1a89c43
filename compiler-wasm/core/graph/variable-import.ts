// Handles an `import()` of a template, such as `./pages/${name}.js`, which can load any file that matches its fixed
// parts.
import type { Node } from 'estree';
import { ROOT, isPackagePath, splitId } from '../files/paths.ts';
import { matchGlob, type GlobContext } from './import-glob.ts';

/**
 * Returns the code of a function that takes the template's value and imports that file. Returns undefined if Vite would
 * not transform the import.
 */
export function variableImportChooser(source: Node, context: GlobContext): string | undefined {
  if (source.type !== 'TemplateLiteral' || !source.expressions.length || isPackagePath(context.path)) return undefined;
  const [pattern, search] = splitId(source.quasis.map(({ value }) => value.cooked).join('*'));
  if (!/^[^*].*\*.*\.\w+$/.test(pattern) || search.includes('*') || pattern.includes('//')) return undefined;
  const isRelative = /^\.\.?\//.test(pattern);
  const glob = isRelative ? pattern : context.expandAlias(pattern)?.slice(ROOT.length);
  if (!glob || !/^[./]/.test(glob)) return undefined;

  // Each file is listed under the name that the template would give it.
  const depth = pattern.slice(pattern.indexOf('*')).split('/').length;
  const folder = pattern.slice(0, pattern.lastIndexOf('/', pattern.indexOf('*')) + 1);
  const entries = matchGlob([glob.replace(/\*+/g, '*').replace(/[()[\]{}]/g, '\\$&')], {}, context).map(([, path]) => {
    const name = folder + path.split('/').slice(-depth).join('/') + search;
    return `${JSON.stringify(name)}: () => import(${JSON.stringify(path + search)})`;
  });
  // The alias may be a tsconfig's `baseUrl`, which also matches package names.
  if (!entries.length && !isRelative) return undefined;
  return `(name) => ({${entries.join(', ')}})[name]?.() ?? Promise.reject(new Error('Unknown variable dynamic import: ' + name))`;
}
