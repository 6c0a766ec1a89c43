import type { CallExpression, Node } from 'estree';
import type { Compiled } from '../../core/graph/module.ts';
import { frameToSource } from '../../core/graph/stack.ts';
import { end, parseModule, start, visit } from '../../core/graph/syntax.ts';
import type { Place } from '../../core/problems/project-error.ts';

function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'CallExpression') return nameOf(node.callee)?.concat('()');
  if (node.type === 'MemberExpression' && !node.computed)
    return [nameOf(node.object), nameOf(node.property)].filter(Boolean).join('.');
  if (node.type === 'LogicalExpression') return nameOf(node.right);
}

/** Returns the names of a call's arguments as written, up to the first spread. `frame` is the call's stack frame. */
export function argumentNames({ code }: Compiled, frame: Place): (string | undefined)[] {
  const { line = 1, column = 1 } = frameToSource(frame, { code });
  const offset = code.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  let innermost: CallExpression | undefined;
  visit(parseModule(code), (node) => {
    if (offset < start(node) || offset >= end(node)) return false;
    if (node.type === 'CallExpression') innermost = node;
  });
  const written = innermost?.arguments ?? [];
  const spread = written.findIndex(({ type }) => type === 'SpreadElement');
  return written.slice(0, spread < 0 ? undefined : spread).map(nameOf);
}
