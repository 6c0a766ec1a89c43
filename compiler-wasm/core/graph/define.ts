// Vite's `define`: a global name, or a chain of members that starts with one, is replaced by code.
import { analyze } from 'eslint-scope';
import type { Node, Program } from 'estree';
import { start, staticString } from './syntax.ts';

/** Matches code that needs no parentheses in any position. */
const IS_SELF_CONTAINED = /^([a-z_$][\w$.]*|"(\\.|[^"\\])*"|'(\\.|[^'\\])*')$/i;

/** A quick test that avoids parsing most modules. */
export const mayUseDefine = (code: string, key: string): boolean =>
  key.split(/[. ]/).every((part) => code.includes(part));

function isAssignedTo(node: Node, parent: Node | null): boolean {
  if (parent?.type === 'UpdateExpression') return true;
  return /^(Assignment|ForIn|ForOf)/.test(parent?.type ?? '') && (parent as { left: Node }).left === node;
}

/**
 * Creates a function that returns the replacement code for a node, if any. Call it on parents before their children.
 */
export function defineReplacer(tree: Program, define: Record<string, string>) {
  const { through } = analyze(tree, { ecmaVersion: 2022, sourceType: 'module' }).globalScope!;
  const globals = new Set<unknown>(through.filter((use) => !use.isWrite()).map(({ identifier }) => identifier));

  const statementStarts = new Set<number>();

  function keyOf(node: Node): string | undefined {
    if (node.type === 'Identifier') return globals.has(node) ? node.name : undefined;
    if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
    if (node.type === 'UnaryExpression' && node.operator === 'typeof') return `typeof ${keyOf(node.argument)}`;
    if (node.type !== 'MemberExpression') return undefined;
    const owner = keyOf(node.object);
    const { computed, property } = node;
    return owner && `${owner}.${!computed && property.type === 'Identifier' ? property.name : staticString(property)}`;
  }

  function valueOf(node: Node): string | undefined {
    const key = keyOf(node);
    if (!key || !Object.hasOwn(define, key)) return undefined;
    return IS_SELF_CONTAINED.test(define[key]) ? define[key] : `(${define[key]})`;
  }

  return (node: Node, parent: Node | null): string | undefined => {
    if (node.type === 'ExpressionStatement' && /^(Program|SwitchCase)$|Block/.test(parent!.type))
      statementStarts.add(start(node));
    if (node.type === 'Property' && node.shorthand && node.key.type === 'Identifier') {
      const value = valueOf(node.value);
      return value && `${node.key.name}: ${value}`;
    }
    const value = isAssignedTo(node, parent) ? undefined : valueOf(node);
    // Without a semicolon before it, a statement that starts with a parenthesis would continue the line above.
    return value?.startsWith('(') && statementStarts.has(start(node)) ? `;${value}` : value;
  };
}
