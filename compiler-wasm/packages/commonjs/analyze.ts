import { parse } from 'acorn';
import type { CallExpression, ImportExpression, Node } from 'estree';
import type { FileSystem } from '../../core/files/file-system.ts';
import { staticString, visit } from '../../core/graph/syntax.ts';
import { placeError } from '../../core/problems/project-error.ts';
import { syntaxErrorPlace } from '../../core/graph/stack.ts';
import { readManifest, scopeOf } from '../manifest.ts';

export interface Analysis {
  isCommonJs: boolean;
  /** The plain strings that it gives to `require`. */
  requires: string[];
  /** Where each `import(` starts, and what it imports if that is a plain string. */
  imports: { at: number; specifier?: string }[];
}

const makesRequire = (node?: Node | null) =>
  node?.type === 'CallExpression' &&
  Object(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee).name === 'createRequire';

/** `made` are the variables that hold what `createRequire` gave. `process.getBuiltinModule` counts too. */
const isRequire = ({ callee }: CallExpression, made: Set<string>) =>
  callee.type === 'Identifier'
    ? /^_*require(\$?\d+)?$/.test(callee.name) || made.has(callee.name)
    : makesRequire(callee) || Object(Object(callee).property).name === 'getBuiltinModule';

export function scan(code: string, sourceType: 'script' | 'module'): Omit<Analysis, 'isCommonJs'> {
  const tree = parse(code, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
  const requires = new Set<string>();
  const imports: Analysis['imports'] = [];
  const made = new Set<string>();
  if (/require|getBuiltinModule|import\s*\(/i.test(code)) {
    visit(tree as unknown as Node, (node) => {
      if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && makesRequire(node.init))
        made.add(node.id.name);
      const required = node.type === 'CallExpression' && isRequire(node, made) && staticString(node.arguments[0]);
      if (required) requires.add(required);
      if (node.type === 'ImportExpression')
        imports.push({
          at: (node as ImportExpression & { start: number }).start,
          specifier: staticString(node.source),
        });
    });
  }
  return { requires: [...requires], imports };
}

const NOT_COMMONJS: Analysis = { isCommonJs: false, requires: [], imports: [] };

function analyzeAfresh(files: FileSystem, path: string): Analysis {
  const isDeclared = path.endsWith('.cjs');
  if (!isDeclared && (!path.endsWith('.js') || readManifest(files, scopeOf(files, path)).type === 'module'))
    return NOT_COMMONJS;
  try {
    return { isCommonJs: true, ...scan(files.text(path)!, 'script') };
  } catch (error) {
    if (isDeclared) throw placeError(error, syntaxErrorPlace(error, path));
    // As on Node, what does not parse as a script is taken for a module.
    return NOT_COMMONJS;
  }
}

const known = new WeakMap<Uint8Array, Analysis>();

export function analyze(files: FileSystem, path: string): Analysis {
  const content = files.read(path);
  if (content === undefined) return NOT_COMMONJS;
  if (typeof content === 'string') return analyzeAfresh(files, path);
  if (!known.has(content)) known.set(content, analyzeAfresh(files, path));
  return known.get(content)!;
}

/** Whether `require` runs this file itself, and does not get it from the module graph. */
export const isRequirable = (files: FileSystem, path: string): boolean =>
  (path.endsWith('.json') && files.isFile(path)) || analyze(files, path).isCommonJs;
