import { insert, wrap, type Edit } from './edits.ts';
import { closest, isFunction, type Node } from './source.ts';

/** Whoever calls these awaits them, so they can become async. */
const isRouteHook = (node: Node) => /^(getStaticPaths|createCollection)$/.test((node.id ?? node.parent.id)?.name ?? '');

/** The edits that allow `await` at a node, if any can. */
export function allowAwait(node: Node): Edit[] | undefined {
  const owner = closest(node, isFunction);
  if (!owner || owner.async) return [];
  return isRouteHook(owner) ? [insert(owner.start, 'async ')] : undefined;
}

/** Gives code for a promise's value at a node. Inside a synchronous function, the waiting is done before it. */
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
  // The compiler lifts exports out of the component, so what they use has to be one too.
  const isExported = !owner && closest(anchor, ({ type }) => type === 'ExportNamedDeclaration');
  const declaration = `${isExported ? 'export ' : ''}const ${value} = await ${promise}; `;
  return { value, edits: [...edits, insert(block.body[0].start, declaration)] };
}
