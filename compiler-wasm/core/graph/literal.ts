import type { Node } from 'estree';
import { staticString } from './syntax.ts';

/** Evaluates an expression that consists only of literals. Throws for any other expression. */
export function literalValue(node: Node): unknown {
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
