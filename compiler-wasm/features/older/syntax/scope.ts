import { inner, isFunction, type Node, type Source } from './source.ts';

/** The identifiers that a statement or a pattern declares. */
export function declaredBy(node: Node | null | undefined): Node[] {
  switch (node?.type) {
    case 'Identifier':
      return [node];
    case 'ExportNamedDeclaration':
      return declaredBy(node.declaration);
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }: Node) => local);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }: Node) => declaredBy(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredBy(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap((property: Node) => declaredBy(property.value ?? property));
    case 'ArrayPattern':
      return node.elements.flatMap(declaredBy);
    case 'AssignmentPattern':
      return declaredBy(node.left);
    case 'RestElement':
      return declaredBy(node.argument);
    default:
      return [];
  }
}

function declarationsIn(scope: Node): Node[] {
  if (isFunction(scope)) return scope.params;
  if (scope.type === 'AstroRoot') return scope.frontmatter?.program.body ?? [];
  if (scope.type === 'Program' || scope.type === 'BlockStatement') return scope.body;
  if (scope.type === 'CatchClause') return [scope.param];
  const head = scope.type.startsWith('For') && (scope.left ?? scope.init);
  return head?.type === 'VariableDeclaration' ? [head] : [];
}

const scopes = new WeakMap<Node, Map<string, Node>>();

/** Finds the identifier that declares a name in the scope of a node. */
export function bindingOf(node: Node, name: string = node.name): Node | undefined {
  for (let scope = node.parent; scope; scope = scope.parent) {
    if (!scopes.has(scope))
      scopes.set(
        scope,
        new Map(
          declarationsIn(scope)
            .flatMap(declaredBy)
            .map((id) => [id.name, id]),
        ),
      );
    const binding = scopes.get(scope)!.get(name);
    if (binding) return binding;
  }
}

function isReference(node: Node): boolean {
  const { parent } = node;
  if (node.type === 'JSXIdentifier') return parent.type !== 'JSXAttribute' && parent.property !== node;
  if (node.type !== 'Identifier' || /^(Import|Export)Specifier$/.test(parent.type)) return parent?.local === node;
  return parent.computed || parent.value === node || (parent.property !== node && parent.key !== node);
}

/** Every mention of a variable, with its declaration. */
export const referencesTo = ({ nodes }: Source, binding: Node): Node[] =>
  nodes.filter((node) => node.name === binding.name && isReference(node) && bindingOf(node) === binding);

/** The expression or function that a node stands for, following variables. */
export function valueOf(wrapped: Node | undefined, seen = new Set<Node>()): Node | undefined {
  const node = wrapped ? inner(wrapped) : undefined;
  if (node?.type !== 'Identifier' || seen.has(node)) return node;
  const binding = bindingOf(node);
  if (!binding || binding.parent.id !== binding) return node;
  return binding.parent.type === 'VariableDeclarator' ? valueOf(binding.parent.init, seen.add(node)) : binding.parent;
}

/** The object in `{ … }`, `define({ … })` or a variable that holds either. */
export function definedObject(node: Node | undefined): Node | undefined {
  const value = valueOf(node);
  const object = value?.type === 'CallExpression' ? valueOf(value.arguments[0]) : value;
  return object?.type === 'ObjectExpression' ? object : undefined;
}

export interface Export {
  name: string;
  /** Where the name is written. */
  node: Node;
  /** Missing for `export { … } from`. */
  local?: Node;
}

export const exportsOf = ({ statements }: Source): Export[] =>
  statements
    .filter(({ type, exportKind }) => type === 'ExportNamedDeclaration' && exportKind !== 'type')
    .flatMap((statement) => [
      ...declaredBy(statement).map((node) => ({ name: node.name, node, local: node })),
      ...statement.specifiers.map(({ exported, local }: Node) => ({
        name: exported.name,
        node: exported,
        local: statement.source ? undefined : local,
      })),
    ]);

export const exportNamed = (source: Source, wanted: string): Export | undefined =>
  exportsOf(source).find(({ name }) => name === wanted);
