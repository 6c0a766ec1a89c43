// What Vite does to a module's text beyond compiling it: globs, imports with variables in them, and `define`.
import type { Node } from 'estree';
import MagicString from 'magic-string';
import { placeError, placeAt } from '../problems/project-error.ts';
import { globExpression, type GlobContext, type GlobOptions } from './import-glob.ts';
import { literalValue } from './literal.ts';
import type { Compiled } from './module.ts';
import { syntaxErrorPlace, traceBack } from './stack.ts';
import { end, lineBreaksOf, parseModule, start, visit } from './syntax.ts';

export interface MacroContext extends GlobContext {
  /** Expressions, and the code that replaces them. */
  define: Record<string, string>;
}

const MAY_HAVE_MACROS = /import\.meta\.glob|import\(\s*`[^`]*\$\{/;

function isReference(node: Node, parent: Node | null): boolean {
  if (node.type === 'MemberExpression') return !(parent?.type === 'AssignmentExpression' && parent.left === node);
  if (node.type !== 'Identifier' || !parent) return false;
  if (parent.type === 'MemberExpression') return parent.object === node || parent.computed;
  if (parent.type === 'Property') return parent.value === node && !parent.shorthand;
  return parent.type === 'VariableDeclarator'
    ? parent.init === node
    : !/Specifier|Function|Class|Definition/.test(parent.type);
}

/** The glob for the files that `import(`./pages/${name}.js`)` may mean. */
function variableImportPattern(node: Node): string | undefined {
  if (node.type !== 'ImportExpression' || node.source.type !== 'TemplateLiteral' || !node.source.expressions.length)
    return undefined;
  const pattern = node.source.quasis.map(({ value }) => value.cooked).join('*');
  return /^\.\.?\/.*\.\w+(\?\w+)?$/.test(pattern) ? pattern : undefined;
}

export function expandMacros(compiled: Compiled, context: MacroContext): Compiled {
  const { code, map } = compiled;
  const defined = Object.keys(context.define).filter((key) => code.includes(key));
  if (!defined.length && !MAY_HAVE_MACROS.test(code)) return compiled;

  const text = new MagicString(code);
  const source = (node: Node) => code.slice(start(node), end(node));
  const replace = (node: Node, by: string) => !text.update(start(node), end(node), by + lineBreaksOf(source(node)));
  const hoisted: string[] = [];
  const hoist = (specifier: string) => {
    const name = `__glob_${hoisted.length}`;
    hoisted.push(`import * as ${name} from ${JSON.stringify(specifier)};`);
    return name;
  };
  const expand = (node: Node, parent: Node | null) => {
    if (node.type === 'CallExpression' && source(node.callee) === 'import.meta.glob') {
      const [patterns, options = {}] = node.arguments.map(literalValue) as [string | string[], GlobOptions?];
      return replace(node, globExpression([patterns].flat(), options, context, hoist));
    }
    const pattern = variableImportPattern(node);
    if (pattern && node.type === 'ImportExpression') {
      const [glob, query] = pattern.split('?');
      const choose = `(found, key) => found[key.split('?')[0]]?.() ?? Promise.reject(new Error('Unknown variable dynamic import: ' + key))`;
      text.update(
        start(node),
        start(node.source),
        `Reflect.apply(${choose}, null, [${globExpression([glob], { query }, context, hoist)}, `,
      );
      text.update(end(node.source), end(node), '])');
    } else if (defined.length && isReference(node, parent) && defined.includes(source(node)))
      return replace(node, context.define[source(node)]);
  };

  let current: Node | undefined;
  try {
    visit(parseModule(code), (node, parent) => expand((current = node), parent));
  } catch (error) {
    throw placeError(
      error,
      current
        ? traceBack(map, placeAt(context.path, code, start(current)))
        : syntaxErrorPlace(error, context.path, map),
    );
  }
  return { ...compiled, code: hoisted.join('') + text.toString() };
}
