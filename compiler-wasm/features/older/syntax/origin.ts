// Where a value comes from, as a path such as `Astro.request.url` or `astro:content.getCollection()[].slug`.
// It follows variables, destructuring and list methods, so that every spelling of a read gets the same path.
import { bindingOf } from './scope.ts';
import { inner, isFunction, keyOf, type Node, type Source } from './source.ts';

export const ENTRY = 'astro:content.getCollection()[]';

const SAME_ITEMS = /^(filter|sort|toSorted|slice|reverse|toReversed|concat)$/;
const ONE_ITEM = /^(find|findLast|at|pop|shift)$/;
const VISITS_ITEMS = /^(map|flatMap|filter|forEach|find|findLast|findIndex|some|every)$/;

/** Returns the origin that a type implies, if the type is `CollectionEntry` or an array of entries. */
export function originOfType(type: Node | undefined): string | undefined {
  if (type?.type === 'TSTypeAnnotation') return originOfType(type.typeAnnotation);
  if (type?.type === 'TSArrayType') return originOfType(type.elementType)?.replace(/\[\]$/, '');
  return type?.typeName?.name === 'CollectionEntry' ? ENTRY : undefined;
}

function originOfParameter(callback: Node, index: number): string {
  const call = callback.parent;
  if (call.type !== 'CallExpression' || call.callee === callback) return '?';
  const callee = inner(call.callee);
  if (`${originOf(callee)}()[]` === ENTRY) return ENTRY;
  const method = (callee.type === 'MemberExpression' && keyOf(callee)) || '';
  if (method === 'then') return originOf(callee.object);
  const isItem = /^(sort|toSorted)$/.test(method) || (index === 0 ? VISITS_ITEMS.test(method) : method === 'reduce');
  return isItem ? `${originOf(callee.object)}[]` : '?';
}

function originOfPattern(pattern: Node): string {
  const { parent } = pattern;
  const typed = originOfType(pattern.typeAnnotation);
  if (typed) return typed;
  if (isFunction(parent))
    return parent.id === pattern ? '?' : originOfParameter(parent, parent.params.indexOf(pattern));
  switch (parent.type) {
    case 'ImportSpecifier':
      return `${parent.parent.source.value}.${parent.imported.name}`;
    case 'ImportNamespaceSpecifier':
      return parent.parent.source.value;
    case 'Property':
      return originOf(parent);
    case 'ArrayPattern':
      return originOfPattern(parent) + (pattern.type === 'RestElement' ? '' : '[]');
    case 'AssignmentPattern':
    case 'RestElement':
      return originOfPattern(parent);
    case 'VariableDeclarator':
      if (parent.parent.parent.type === 'ForOfStatement') return `${originOf(parent.parent.parent.right)}[]`;
      return parent.init ? originOf(parent.init) : '?';
    default:
      return '?';
  }
}

function trace(node: Node): string {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier': {
      const binding = bindingOf(node);
      return binding ? originOfPattern(binding) : node.name;
    }
    case 'MetaProperty':
      return 'import.meta';
    case 'ImportExpression':
      return node.source.value ?? '?';
    case 'AwaitExpression':
      return originOf(node.argument);
    case 'ArrayExpression':
      return node.elements[0]?.type === 'SpreadElement' ? originOf(node.elements[0].argument) : '?';
    case 'Property':
      return `${originOfPattern(node.parent)}.${keyOf(node)}`;
    case 'MemberExpression':
    case 'JSXMemberExpression':
      return originOf(node.object) + (keyOf(node) === undefined ? '[]' : `.${keyOf(node)}`);
    case 'CallExpression': {
      const callee = inner(node.callee);
      const method = (callee.type === 'MemberExpression' && keyOf(callee)) || '';
      if (SAME_ITEMS.test(method)) return originOf(callee.object);
      return ONE_ITEM.test(method) ? `${originOf(callee.object)}[]` : `${originOf(callee)}()`;
    }
    default:
      return '?';
  }
}

const origins = new WeakMap<Node, string>();

export function originOf(node: Node): string {
  if (!origins.has(node)) {
    // Store a placeholder while the origin is computed, which ends a cycle such as `const a = a.b`.
    origins.set(node, '?');
    origins.set(node, trace(inner(node)));
  }
  return origins.get(node)!;
}

const isRead = ({ type, parent }: Node) =>
  type.endsWith('MemberExpression') || (type === 'Property' && parent.type === 'ObjectPattern');

/** Returns the member expressions and destructured properties that have the given origin. */
export const readsOf = ({ nodes }: Source, origin: string | RegExp): Node[] =>
  nodes.filter(
    (node) => isRead(node) && (typeof origin === 'string' ? originOf(node) === origin : origin.test(originOf(node))),
  );

export const callsOf = ({ nodes }: Source, callee: string): Node[] =>
  nodes.filter((node) => node.type === 'CallExpression' && originOf(node.callee) === callee);

/** The specifiers that import a name from a module, or export it from there. */
export const specifiersOf = ({ statements }: Source, from: string, name: string): Node[] =>
  statements
    .filter((statement) => statement.source?.value === from)
    .flatMap(({ specifiers = [] }) => specifiers)
    .filter(({ type, imported, local }) => (type === 'ExportSpecifier' ? local : imported)?.name === name);

/** The strings that name a module, in static and dynamic imports. */
export const importsOf = ({ nodes }: Source, from: string): Node[] =>
  nodes.flatMap(({ source }) => (source?.value === from ? source : []));
