// What Vite does to a module's text beyond compiling it: globs, imports with variables in them, and `define`.
import type { Node } from 'estree';
import MagicString from 'magic-string';
import { placeError, placeAt } from '../problems/project-error.ts';
import { defineReplacer, mayUseDefine } from './define.ts';
import { globExpression, type GlobContext, type GlobOptions } from './import-glob.ts';
import type { Compiled } from './module.ts';
import { syntaxErrorPlace, traceBack } from './stack.ts';
import { end, lineBreaksOf, parseModule, start, staticString, visit } from './syntax.ts';
import { variableImportChooser } from './variable-import.ts';

export interface MacroContext extends GlobContext {
  /** Expressions, and the code that replaces them. */
  define: Record<string, string>;
}

const MAY_HAVE_MACROS = /import\.meta\.glob|import\(\s*(\/\*.*?\*\/\s*)?`[^`]*\$\{/;

/** Evaluates an expression that consists only of literals. Throws for any other expression. */
function literalValue(node: Node): unknown {
  if (node.type === 'Literal') return node.value;
  if (node.type === 'ArrayExpression') return node.elements.map((element) => element && literalValue(element));
  if (node.type === 'ObjectExpression') {
    return Object.fromEntries(
      node.properties.map((property) => {
        if (property.type !== 'Property' || property.computed) throw new TypeError('Only literals can be used here.');
        return [
          property.key.type === 'Identifier' ? property.key.name : literalValue(property.key),
          literalValue(property.value),
        ];
      }),
    );
  }
  const text = staticString(node);
  if (text === undefined) throw new TypeError('Only literals can be used here.');
  return text;
}

export function expandMacros(compiled: Compiled, context: MacroContext): Compiled {
  const { code, map } = compiled;
  const hasDefines = Object.keys(context.define).some((key) => mayUseDefine(code, key));
  if (!hasDefines && !MAY_HAVE_MACROS.test(code)) return compiled;

  const text = new MagicString(code);
  const source = (node: Node) => code.slice(start(node), end(node));
  const replace = (node: Node, by: string) => !text.update(start(node), end(node), by + lineBreaksOf(source(node)));
  const hoisted: string[] = [];
  const hoist = (specifier: string) => {
    const name = `__glob_${hoisted.length}`;
    hoisted.push(`import * as ${name} from ${JSON.stringify(specifier)};`);
    return name;
  };
  let definedValue: ReturnType<typeof defineReplacer> | undefined;
  const expand = (node: Node, parent: Node | null) => {
    if (node.type === 'CallExpression' && source(node.callee) === 'import.meta.glob') {
      const [patterns, options = {}] = node.arguments.map(literalValue) as [string | string[], GlobOptions?];
      return replace(node, globExpression([patterns].flat(), options, context, hoist));
    }
    if (node.type === 'ImportExpression' && !source(node).includes('@vite-ignore')) {
      const chooser = variableImportChooser(node.source, context);
      if (!chooser) return;
      const opening = lineBreaksOf(code.slice(start(node), start(node.source)));
      text.update(start(node), start(node.source), `Reflect.apply(${chooser}, null, [${opening}`);
      text.update(end(node.source), end(node), `${lineBreaksOf(code.slice(end(node.source), end(node)))}])`);
    }
    const value = definedValue?.(node, parent);
    if (value) return replace(node, value);
  };

  let current: Node | undefined;
  try {
    const tree = parseModule(code);
    if (hasDefines) definedValue = defineReplacer(tree, context.define);
    visit(tree, (node, parent) => expand((current = node), parent));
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
