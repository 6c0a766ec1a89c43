import { dirname, join, relative } from 'pathe';
import picomatch from 'picomatch/posix';
import type { FileSystem } from '../files/file-system.ts';
import { ROOT } from '../files/paths.ts';
import type { WatchList } from '../files/watch-list.ts';

export interface GlobContext {
  /** The importing file. */
  path: string;
  files: FileSystem;
  watch: WatchList['watch'];
  /** Expands an alias at the start of a pattern. */
  expandAlias(specifier: string): string | undefined;
}

export interface GlobOptions {
  eager?: boolean;
  import?: string;
  query?: string | Record<string, string>;
  as?: string;
  base?: string;
  exhaustive?: boolean;
}

const escapeGlob = (path: string) => path.replace(/[()[\]{}*?!+@|]/g, '\\$&');

const dotted = (path: string) => (path.startsWith('../') ? path : `./${path}`);

/** Returns the files that match the patterns, each with its key in the result of `import.meta.glob`. */
export function matchGlob(
  patterns: string[],
  options: GlobOptions,
  context: GlobContext,
): [key: string, path: string][] {
  const here = dirname(context.path);
  const base = options.base ? join(options.base.startsWith('/') ? ROOT : here, options.base) : here;
  const absolute = (pattern: string) => {
    if (pattern.startsWith('**')) return pattern;
    if (pattern.startsWith('/')) return ROOT + pattern;
    if (pattern.startsWith('.'))
      return pattern
        .split('/')
        .reduce(
          (path, part) => (part === '..' ? dirname(path) : part === '.' ? path : `${path}/${part}`),
          escapeGlob(base),
        );
    const aliased = context.expandAlias(pattern);
    if (!aliased) throw new TypeError(`Invalid glob: "${pattern}". It must start with "/", "./" or an alias.`);
    return aliased;
  };
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const ignore = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => absolute(pattern.slice(1)));
  const matches = picomatch(wanted.map(absolute), { ignore, dot: options.exhaustive });
  context.watch(({ kind, path }) => kind !== 'change' && matches(path));
  const isRelative = options.base || wanted.every((pattern) => pattern.startsWith('.'));
  // As in Vite, packages are searched only by a pattern that starts inside `node_modules`.
  const bases = wanted.map((pattern) => picomatch.scan(absolute(pattern), { unescape: true }).base);
  const folders = [ROOT, ...bases.filter((folder) => folder.includes('/node_modules'))];
  const found = folders.flatMap((folder) => (context.files.isFile(folder) ? folder : [...context.files.walk(folder)]));
  return [...new Set(found)]
    .filter((path) => path !== context.path && matches(path))
    .sort()
    .map((path) => [isRelative ? dotted(relative(base, path)) : path.slice(ROOT.length), path]);
}

/**
 * Returns the code of the object that replaces an `import.meta.glob` call. `hoist` adds a static import and returns the
 * name of its namespace.
 */
export function globExpression(
  patterns: string[],
  options: GlobOptions,
  context: GlobContext,
  hoist: (specifier: string) => string,
): string {
  const { query = options.as ?? '', eager } = options;
  const search = typeof query === 'string' ? query.replace(/^\??(?=.)/, '?') : `?${new URLSearchParams(query)}`;
  const name = options.import ?? (options.as ? 'default' : '*');
  const member = name === '*' ? '' : `[${JSON.stringify(name)}]`;
  const entries = matchGlob(patterns, options, context).map(([key, path]) => {
    const lazy = `() => import(${JSON.stringify(path + search)})${member && `.then((module) => module${member})`}`;
    return `${JSON.stringify(key)}: ${eager ? hoist(path + search) + member : lazy}`;
  });
  return `Object.assign({${entries.join(', ')}})`;
}
