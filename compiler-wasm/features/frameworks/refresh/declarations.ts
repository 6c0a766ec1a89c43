// Finds what a module declares at its top level.
import type { CallExpression, Function as FunctionNode, Node, Program } from 'estree';

export interface Declared {
  /** `default` for what is exported as the default without a name of its own. */
  name: string;
  value: Node;
  isExported: boolean;
}

export const isFunction = (node: Node): node is FunctionNode & Node =>
  node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';

/** The name of the function that is called: `useState` for both `useState()` and `React.useState()`. */
export function calledName({ callee }: CallExpression): string {
  const named = callee.type === 'MemberExpression' && !callee.computed ? callee.property : callee;
  return named.type === 'Identifier' ? named.name : '';
}

export const isCallOf = (node: Node, name: string): boolean =>
  node.type === 'CallExpression' && calledName(node) === name;

export function declarationsOf({ body }: Program): Declared[] {
  return body.flatMap((statement): Declared[] => {
    const isDefault = statement.type === 'ExportDefaultDeclaration';
    const isExported = isDefault || statement.type === 'ExportNamedDeclaration';
    const value = (isExported ? statement.declaration : statement) as Node | null | undefined;
    if (value?.type === 'VariableDeclaration')
      return value.declarations.flatMap(({ id, init }) =>
        id.type === 'Identifier' && init ? { name: id.name, value: init, isExported } : [],
      );
    if ((value?.type === 'FunctionDeclaration' || value?.type === 'ClassDeclaration') && value.id)
      return [{ name: value.id.name, value, isExported }];
    return isDefault ? [{ name: 'default', value: value!, isExported }] : [];
  });
}
