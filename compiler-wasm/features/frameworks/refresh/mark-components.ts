// Tells React's or Preact's refresh runtime about a module's components and hooks. Their own Babel plugins do the same,
// but a project would have to download Babel for it, and every edit would be parsed and printed once more.
import type { CallExpression, Node, Program } from 'estree';
import type MagicString from 'magic-string';
import { end, start, visit } from '../../../core/graph/syntax.ts';
import { calledName, declarationsOf, isCallOf, isFunction } from './declarations.ts';

/** Gives the module's `Refresh`. It is a call, so that it works in an import cycle before the module has run. */
export const REFRESH = '__refresh()';

export interface MarkOptions {
  /** Whether to register components, besides describing hooks. */
  hasComponents: boolean;
  /** Whether a new name or initial value for a piece of state resets it, as a new order of hooks always does. */
  watchesState: boolean;
  keepsContexts: boolean;
  /** Whether the file has a `@refresh reset` comment. */
  mustReset: boolean;
}

const quote = JSON.stringify;

const isComponentName = (name: string) => /^[A-Z]/.test(name);
const CREATES_ELEMENT = /^_?(jsxs?|jsxDEV|createElement|h)\d*$/;

/** Which argument of a hook is its initial state. */
const INITIAL_STATE: Record<string, number | undefined> = { useState: 0, useReducer: 1, useSignal: 0 };

interface HookCall {
  key: string;
  callee: string;
}

/** Adds the calls to `text` without moving a line, and returns whether it has found components, and anything at all. */
export function markComponents(tree: Program, text: MagicString, options: MarkOptions) {
  const source = (node: Node) => text.original.slice(start(node), end(node));
  const wrap = (node: Node, method: string, rest: string) =>
    text.appendLeft(start(node), ` ${REFRESH}.${method}(`).prependRight(end(node), `, ${rest})`);
  const hooks = new Map<Node, HookCall[]>();
  const parents = new Map<Node, Node | null>();
  const usedAsElements = new Set<string>();

  function noteHook(call: CallExpression, name: string): void {
    let owner = parents.get(call);
    const target = owner?.type === 'VariableDeclarator' ? source(owner.id) : '';
    while (owner && !isFunction(owner)) owner = parents.get(owner);
    if (!owner) return;
    const initial = call.arguments[INITIAL_STATE[name] ?? -1];
    const key = options.watchesState ? `${name} ${target} ${initial ? source(initial) : ''}` : name;
    hooks.set(owner, [...(hooks.get(owner) ?? []), { key, callee: source(call.callee) }]);
  }

  visit(tree, (node, parent) => {
    parents.set(node, parent);
    if (node.type !== 'CallExpression') return;
    const name = calledName(node);
    const [first] = node.arguments;
    if (/^use[A-Z]/.test(name)) noteHook(node, name);
    else if (CREATES_ELEMENT.test(name) && first?.type === 'Identifier') usedAsElements.add(first.name);
  });

  /** A hook that cannot be reached from outside the function makes the list throw, and the runtime then resets. */
  function signature(calls: HookCall[]): string {
    const callees = calls.map(({ callee }) => callee).filter((callee) => /^[\w$.]+$/.test(callee));
    return `${quote(calls.map(({ key }) => key).join('\n'))}, ${options.mustReset}, () => [${callees}]`;
  }

  /** Registers the functions inside `memo(forwardRef(() => …))`, and returns whether the call wraps a component. */
  function registerWrapped(call: Node, name: string): boolean {
    if (call.type !== 'CallExpression') return false;
    return call.arguments.some((inner) => {
      if (inner.type === 'Identifier') return isComponentName(inner.name);
      const innerName = `${name}$${calledName(call)}`;
      const isComponent = isFunction(inner) || registerWrapped(inner, innerName);
      if (isComponent) wrap(inner, 'register', quote(innerName));
      return isComponent;
    });
  }

  const closing: string[] = [];
  let hasComponents = false;
  let hasContexts = false;
  for (const { name, value } of declarationsOf(tree)) {
    const isNamed = name !== 'default';
    if (isNamed && hooks.has(value)) closing.push(`${REFRESH}.sign(${name}, ${signature(hooks.get(value)!)});`);
    if (!options.hasComponents) continue;
    if (isCallOf(value, 'createContext')) {
      hasContexts ||= options.keepsContexts;
      if (options.keepsContexts) wrap(value, 'keepContext', quote(name));
    } else if (!isNamed) {
      if (!registerWrapped(value, name)) continue;
      wrap(value, 'register', quote(name));
      hasComponents = true;
    } else if (isComponentName(name)) {
      const isMade = value.type === 'CallExpression' || value.type === 'TaggedTemplateExpression';
      const isClass = value.type === 'ClassDeclaration' && !!value.superClass;
      if (!isFunction(value) && !isClass && !registerWrapped(value, name) && !(isMade && usedAsElements.has(name)))
        continue;
      closing.push(`${REFRESH}.register(${name}, ${quote(name)});`);
      hasComponents = true;
    }
  }
  for (const [owner, calls] of hooks) {
    const parent = parents.get(owner)!;
    const isArgument = parent.type === 'CallExpression' && parent.callee !== owner;
    if (isArgument || parent.type === 'ReturnStatement' || parent.type === 'ArrowFunctionExpression')
      wrap(owner, 'sign', signature(calls));
  }
  if (closing.length) text.append(`\n;${closing.join(' ')}`);
  return { hasComponents, isMarked: hasComponents || hasContexts || hooks.size > 0 };
}
