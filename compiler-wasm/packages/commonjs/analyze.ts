import { parse } from 'acorn';
import type { CallExpression, Node } from 'estree';
import { staticString, visit } from '../../core/graph/syntax.ts';
import { keptOr } from '../../core/kept/results.ts';
import { placeError } from '../../core/problems/project-error.ts';
import { syntaxErrorPlace } from '../../core/graph/stack.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { readManifest, scopeOf } from '../manifest.ts';
import type { Mode } from '../shipped/catalog.ts';
import { deadBranches } from './mode-branches.ts';

export interface Analysis {
  isCommonJs: boolean;
  /** The string literals that the file passes to `require` in each mode. */
  requires: Record<Mode, string[]>;
  /** Where each `import(` starts, and what it imports if that is a plain string. */
  imports: { at: number; specifier?: string }[];
}

export type WithFiles = Pick<Surroundings, 'files' | 'kept'>;

const makesRequire = (node?: Node | null) =>
  node?.type === 'CallExpression' &&
  Object(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee).name === 'createRequire';

/**
 * `made` lists the variables that hold a result of `createRequire`. `process.getBuiltinModule` counts as `require` too.
 */
const isRequire = ({ callee }: CallExpression, made: Set<string>) =>
  callee.type === 'Identifier'
    ? /^_*require(\$?\d+)?$/.test(callee.name) || made.has(callee.name)
    : makesRequire(callee) || Object(Object(callee).property).name === 'getBuiltinModule';

function offsets(node: Node) {
  const { start, end } = node as Node & { start: number; end: number };
  return { start, end };
}

export function scan(code: string, sourceType: 'script' | 'module'): Omit<Analysis, 'isCommonJs'> {
  const tree = parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
  const calls: { at: number; specifier: string }[] = [];
  const dead: { mode: Mode; start: number; end: number }[] = [];
  const imports: Analysis['imports'] = [];
  const made = new Set<string>();
  if (/require|getBuiltinModule|import\s*\(/i.test(code)) {
    visit(tree as unknown as Node, (node) => {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && makesRequire(node.init))
        made.add(node.id.name);
      const required = node.type === 'CallExpression' && isRequire(node, made) && staticString(node.arguments[0]);
      if (required) calls.push({ at: offsets(node).start, specifier: required });
      for (const [branch, mode] of deadBranches(node)) dead.push({ mode, ...offsets(branch) });
      if (node.type === 'ImportExpression')
        imports.push({
          at: offsets(node).start,
          specifier: staticString(node.source),
        });
    });
  }
  const requiresIn = (mode: Mode) => {
    const isLive = (at: number) =>
      !dead.some((branch) => branch.mode === mode && branch.start <= at && at < branch.end);
    return [...new Set(calls.filter(({ at }) => isLive(at)).map(({ specifier }) => specifier))];
  };
  return { requires: { development: requiresIn('development'), production: requiresIn('production') }, imports };
}

const NOT_COMMONJS: Analysis = { isCommonJs: false, requires: { development: [], production: [] }, imports: [] };

function analyzeAfresh({ files, kept }: WithFiles, path: string): Analysis {
  const isDeclared = path.endsWith('.cjs');
  if (!isDeclared && (!path.endsWith('.js') || readManifest(files, scopeOf(files, path)).type === 'module'))
    return NOT_COMMONJS;
  const code = files.text(path)!;
  return keptOr(kept.results, `commonjs:${path}`, [code], () => analyzeScript(code, path, isDeclared));
}

function analyzeScript(code: string, path: string, isDeclared: boolean): Analysis {
  try {
    return { isCommonJs: true, ...scan(code, 'script') };
  } catch (error) {
    if (isDeclared) throw placeError(error, syntaxErrorPlace(error, path));
    // As on Node, a file that does not parse as a script is treated as a module.
    return NOT_COMMONJS;
  }
}

const known = new WeakMap<Uint8Array, Analysis>();

export function analyze(site: WithFiles, path: string): Analysis {
  const content = site.files.read(path);
  if (content === undefined) return NOT_COMMONJS;
  if (typeof content === 'string') return analyzeAfresh(site, path);
  if (!known.has(content)) known.set(content, analyzeAfresh(site, path));
  return known.get(content)!;
}

/** Whether `require` runs this file itself, and does not get it from the module graph. */
export const isRequirable = (site: WithFiles, path: string): boolean =>
  (path.endsWith('.json') && site.files.isFile(path)) || analyze(site, path).isCommonJs;
