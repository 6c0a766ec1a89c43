// Reads from a module's syntax which updates it accepts. As in Vite, only a call that is written out in full counts.
import type { Node, Program } from 'estree';
import { staticString } from '../../core/graph/syntax.ts';
import { nameOf } from '../../core/graph/to-function.ts';

/** Stands for all of a module's exports, as `import * as` uses them. */
export const ALL_NAMES = '*';

export interface AcceptCall {
  method: 'accept' | 'acceptExports';
  /** The dependencies or the exports that it names. There are none if the module accepts itself. */
  named?: Node[];
}

/** Returns the name of the property that a node reads, and the object that has it. */
function memberOf(node: Node): { object: Node; name: string } | undefined {
  if (node.type === 'ChainExpression') return memberOf(node.expression);
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
  return { object: node.object, name: node.property.name };
}

export function acceptCall(node: Node): AcceptCall | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const called = memberOf(node.callee);
  if (called?.name !== 'accept' && called?.name !== 'acceptExports') return undefined;
  const owner = memberOf(called.object);
  if (owner?.name !== 'hot' || owner.object.type !== 'MetaProperty') return undefined;
  const [first] = node.arguments;
  if (first?.type === 'ArrayExpression')
    return { method: called.name, named: first.elements.flatMap((item) => item ?? []) };
  const isNamed = first?.type === 'TemplateLiteral' || staticString(first) !== undefined;
  return { method: called.name, named: isNamed ? [first] : undefined };
}

/** The exports that an import or a re-export takes from its module. */
export function importedNames(node: Node): string[] {
  if (node.type === 'ExportNamedDeclaration') return node.specifiers.map(({ local }) => nameOf(local));
  if (node.type !== 'ImportDeclaration') return [ALL_NAMES];
  return node.specifiers.map((item) => {
    if (item.type === 'ImportSpecifier') return nameOf(item.imported);
    return item.type === 'ImportDefaultSpecifier' ? 'default' : ALL_NAMES;
  });
}

/** A name that cannot be told without looking further, as after `export *`, is given as `ALL_NAMES`. */
export function exportedNames({ body }: Program): string[] {
  return body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return 'default';
    if (node.type === 'ExportAllDeclaration') return node.exported ? nameOf(node.exported) : ALL_NAMES;
    if (node.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers } = node;
    if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
    const declared = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return declared.map(({ id }) => (id.type === 'Identifier' ? id.name : ALL_NAMES));
  });
}
