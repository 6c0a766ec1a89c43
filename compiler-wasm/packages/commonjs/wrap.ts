// A CommonJS file as an ES module: it hands the loader all that the file may require, and then runs it.
import { init, parse } from 'cjs-module-lexer';
import type { FileSystem } from '../../core/files/file-system.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { LINK } from '../../core/graph/to-function.ts';
import type { ProjectError } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { Imports, exportsFrom } from '../module-text.ts';
import { analyze, scan } from './analyze.ts';
import { factoryText } from './factory-text.ts';
import { requireGraph, type RequireGraph, type Required } from './links.ts';

const quote = JSON.stringify;

/** The size, in bytes, from which a file is sent to the preview as a separate module. */
const LARGE_FILE = 64_000;

/** Sorted, since files arrive in any order, and the same project must give the same code. */
const sorted = <Value>(map: Map<string, Value>) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));

function definitions(graph: RequireGraph, { site, side }: LoadContext): string {
  const imports = new Imports();
  const linkText = (link: Required) => {
    if ('file' in link) return quote(link.file);
    if ('specifier' in link) return `{ namespace: ${imports.add(link.specifier)}, path: ${quote(link.specifier)} }`;
    const { name, message, details } = link.error as ProjectError;
    // Keep the details from the browser, because a fix contains the text of package.json.
    return quote({ error: { name, message, details: side === 'server' ? details : undefined } });
  };
  // Several entries of a package may need one large file, which the preview should get only once.
  const factoryOf = (path: string) =>
    site.files.read(path)!.length < LARGE_FILE || analyze(site, path).imports.length
      ? factoryText(site, path)
      : `${imports.add(`orrery:commonjs-file?${new URLSearchParams({ of: path })}`)}.default`;
  const entries = sorted(graph).map(([path, links]) => {
    const table = sorted(links).map(([specifier, link]) => `${quote(specifier)}: ${linkText(link)}`);
    return `${quote(path)}: [{ ${table} }, ${side === 'browser' ? factoryOf(path) : ''}]`;
  });
  return `import * as __commonJs from 'orrery:commonjs'; ${imports} __commonJs.define({ ${entries} });`;
}

/** The names that Node would find without running the file. */
function lexedNames(files: FileSystem, graph: RequireGraph, path: string, seen = new Set<string>()): string[] {
  if (seen.has(path) || path.endsWith('.json')) return [];
  seen.add(path);
  try {
    const { exports, reexports } = parse(files.text(path)!);
    const links = graph.get(path) ?? new Map<string, Required>();
    // Of two builds that a file chooses between, the lexer names the last, which may be the one for the other mode.
    const sources = reexports.flatMap((specifier) => links.get(specifier) ?? [...links.values()]);
    return [
      ...exports,
      ...sources.flatMap((link) => ('file' in link ? lexedNames(files, graph, link.file, seen) : [])),
    ];
  } catch {
    return [];
  }
}

export async function commonJsModule(context: LoadContext): Promise<Compiled> {
  const { path, side } = context;
  const graph = await requireGraph(context, analyze(context.site, path).requires);
  const run = `${definitions(graph, context)} const __exports = __commonJs.load(${quote(path)}); export default __exports;`;
  if (side === 'server') return { code: `${run} ${LINK}.define(__commonJs.gettersOf(__exports));` };
  await init();
  const names = lexedNames(context.site.files, graph, path).filter(
    (name) => name !== 'default' && name !== '__esModule',
  );
  return { code: `${run} ${exportsFrom('__exports', names)}`, isCommonJs: true };
}

/**
 * Returns the code of an ES module that calls `createRequire`, with what it requires preloaded. Line numbers are
 * preserved.
 */
export async function withRequires(context: LoadContext): Promise<string> {
  const code = context.text().replace(/^#!/, '//');
  return definitions(await requireGraph(context, scan(code, 'module').requires), context) + code;
}

/** Returns a module that exports one CommonJS file's function, so that several modules can share the function. */
export function commonJsFile({ site, query, watch }: LoadContext): Compiled {
  const path = query.get('of')!;
  watch(path);
  return { code: `export default ${factoryText(site, path)}` };
}
