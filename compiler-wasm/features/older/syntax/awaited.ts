import { insert, wrap, type Edit } from './edits.ts';
import { closest, isFunction, type Node } from './source.ts';

/** The callers of these functions await them, so the functions can safely be made async. */
const isRouteHook = (node: Node) => /^(getStaticPaths|createCollection)$/.test((node.id ?? node.parent.id)?.name ?? '');

/** Returns the edits that allow `await` at a node, or undefined if that is not possible. */
export function allowAwait(node: Node): Edit[] | undefined {
  const owner = closest(node, isFunction);
  if (!owner || owner.async) return [];
  return isRouteHook(owner) ? [insert(owner.start, 'async ')] : undefined;
}

/**
 * Returns code for a promise's value at a node. If the node is in a synchronous function, the `await` goes before that
 * function.
 */
export function awaited(node: Node, promise: string): { value: string; edits: Edit[] } {
  let anchor = node;
  while (!allowAwait(anchor)) anchor = closest(anchor, isFunction)!;
  const edits = allowAwait(anchor)!;
  if (anchor === node) return { value: `(await ${promise})`, edits };

  const value = `__awaited${node.start}`;
  const owner = closest(anchor, isFunction);
  const block = owner?.body ?? closest(anchor, ({ type }) => type === 'Program');
  if (!Array.isArray(block?.body)) {
    const expression = block ?? closest(anchor, ({ type }) => type === 'JSXExpressionContainer')!.expression;
    return { value, edits: [...edits, ...wrap(expression, `(await (async (${value}) => (`, `))(await ${promise}))`)] };
  }
  // The compiler hoists exports out of the component, so a variable that they use must be exported too.
  const isExported = !owner && closest(anchor, ({ type }) => type === 'ExportNamedDeclaration');
  const declaration = `${isExported ? 'export ' : ''}const ${value} = await ${promise}; `;
  return { value, edits: [...edits, insert(block.body[0].start, declaration)] };
}
