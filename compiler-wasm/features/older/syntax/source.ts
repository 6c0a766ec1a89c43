import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser } from 'acorn';

export interface Node {
  type: string;
  start: number;
  end: number;
  parent: Node;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the trees mix ESTree, TypeScript, JSX and Astro nodes, which no package types together
  [field: string]: any;
}

/** A parsed file. */
export interface Source {
  path: string;
  text: string;
  /** A script's top level, or a component's frontmatter. */
  statements: Node[];
  /** Every node that runs on the server, parents first. */
  nodes: Node[];
}

/** Returns a component's syntax tree as JSON, or undefined if it has a syntax error. */
export type ParseComponent = (text: string) => string | undefined;

const TypedParser = Parser.extend(tsPlugin());

function collect(node: Node, nodes: Node[]): Node[] {
  nodes.push(node);
  for (const [field, value] of Object.entries(node)) {
    if (field === 'parent' || typeof value !== 'object') continue;
    for (const child of [value].flat()) {
      if (typeof child?.type !== 'string' || child.type === 'AstroScript' || child.parent) continue;
      child.parent = node;
      collect(child, nodes);
    }
  }
  return nodes;
}

/** Returns undefined if the file does not parse. The engine reports the syntax error when it compiles the file. */
export function parseSource(path: string, text: string, parseComponent: ParseComponent): Source | undefined {
  try {
    const root: Node = path.endsWith('.astro')
      ? JSON.parse(parseComponent(text) ?? '')
      : TypedParser.parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
    const statements = root.type === 'Program' ? root.body : (root.frontmatter?.program.body ?? []);
    return { path, text, statements, nodes: collect(root, []) };
  } catch {
    return undefined;
  }
}

export const textOf = ({ text }: Source, { start, end }: Node): string => text.slice(start, end);

export const isFunction = (node: Node | undefined): boolean =>
  /^(ArrowFunctionExpression|Function(Expression|Declaration))$/.test(node?.type ?? '');

export function closest(node: Node, test: (ancestor: Node) => unknown): Node | undefined {
  let ancestor = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/** Nodes that pass on the value of their `expression`. */
const TRANSPARENT = /^(Chain|Parenthesized|TSAs|TSSatisfies|TSNonNull)Expression$/;

export const inner = (node: Node): Node => (TRANSPARENT.test(node.type) ? inner(node.expression) : node);

export const outer = (node: Node): Node => (TRANSPARENT.test(node.parent.type) ? outer(node.parent) : node);

/** Returns the call that has this node as its callee, if any. */
export function callOf(node: Node): Node | undefined {
  const callee = outer(node);
  return callee.parent.type === 'CallExpression' && callee.parent.callee === callee ? callee.parent : undefined;
}

/** The text of a string, or the fixed beginning of a template. */
export function leadingText(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral') return node.quasis[0].value.cooked;
  return typeof node?.value === 'string' ? node.value : undefined;
}

/** The name that a property has, or that a member expression reads. */
export function keyOf(node: Node): string | undefined {
  const key = node.key ?? node.property;
  return node.computed ? (key.type === 'Literal' ? leadingText(key) : undefined) : (key?.name ?? key?.value);
}

export const propertyOf = (object: Node | undefined, name: string): Node | undefined =>
  object?.type === 'ObjectExpression' ? object.properties.findLast((node: Node) => keyOf(node) === name) : undefined;
