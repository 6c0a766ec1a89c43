// React and others choose between two large builds by `process.env.NODE_ENV`. Only one of them need be loaded.
import type { Node } from 'estree';
import { staticString } from '../../core/graph/syntax.ts';
import type { Mode } from '../shipped/catalog.ts';

const MODES: Mode[] = ['development', 'production'];

const dottedName = (node: Node): string =>
  node.type === 'MemberExpression' && !node.computed
    ? `${dottedName(node.object)}.${dottedName(node.property)}`
    : String(Object(node).name);

/** The branches of an `if` or a `?:` on the mode, each with a mode in which it never runs. */
export function deadBranches(node: Node): [branch: Node, mode: Mode][] {
  if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return [];
  const { test } = node;
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) return [];
  const sides = [test.left, test.right];
  const compared = sides.map(staticString).find(Boolean);
  if (!compared || !sides.some((side) => dottedName(side) === 'process.env.NODE_ENV')) return [];
  return MODES.flatMap((mode): [Node, Mode][] => {
    const dead = (mode === compared) === test.operator.startsWith('=') ? node.alternate : node.consequent;
    return dead ? [[dead, mode]] : [];
  });
}
