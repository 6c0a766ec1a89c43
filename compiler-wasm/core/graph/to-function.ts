// Rewrites an ES module as a generator function. Running it to its first `yield` links the module: its exports exist,
// and its function declarations can be called, as a cycle needs. Resuming it evaluates the body.
import { analyze } from 'eslint-scope';
import type { ExportDefaultDeclaration, Identifier, ImportDeclaration, Literal, Node, Program } from 'estree';
import MagicString from 'magic-string';
import type { Side } from '../../../protocol/reports.ts';
import { end, lineBreaksOf, parseModule, start, staticString, visit } from './syntax.ts';
import { hideWorkerGlobals } from './worker-globals.ts';

export interface ModuleFunction {
  text: MagicString;
  specifiers: string[];
  /** The exported names, except those that come from `export *`. */
  exportNames: string[];
  /** Indices into `specifiers` of the `export *` sources. */
  starExports: number[];
  /** The specifiers of the dynamic imports that are plain strings. */
  lazySpecifiers: string[];
}

/** The name under which a module's code sees its `ModuleLink`. */
export const LINK = '__orrery';
export const DEFAULT = '__orrery_default';

export const nameOf = (node: Identifier | Literal): string =>
  node.type === 'Identifier' ? node.name : String(node.value);

/** The export that one item of an import statement binds, or undefined for the whole namespace. */
export function importedName(item: ImportDeclaration['specifiers'][number]): string | undefined {
  if (item.type === 'ImportNamespaceSpecifier') return undefined;
  return item.type === 'ImportSpecifier' ? nameOf(item.imported) : 'default';
}

function hasTopLevelAwait(tree: Program): boolean {
  let found = false;
  visit(tree, (node) => {
    found ||=
      node.type === 'AwaitExpression' ||
      (node.type === 'ForOfStatement' && node.await) ||
      (node.type === 'VariableDeclaration' && node.kind === 'await using');
    return !found && !node.type.includes('Function');
  });
  return found;
}

/** Turns `export default` into a declaration, and returns the name that it declares. */
function declareDefault(node: ExportDefaultDeclaration, code: string, text: MagicString): string {
  const declaration = node.declaration as Node;
  const keywords = /^export(?:\s|\/\*[^]*?\*\/|\/\/.*)+default/.exec(code.slice(start(node)))![0];
  const replaceKeywords = (by: string) =>
    text.update(start(node), start(node) + keywords.length, by + lineBreaksOf(keywords));
  const isDeclaration = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  if (isDeclaration && declaration.id) {
    replaceKeywords(';');
    return declaration.id.name;
  }
  if (declaration.type === 'FunctionDeclaration') {
    replaceKeywords(';');
    text.appendLeft(code.indexOf('(', start(declaration)), ` ${DEFAULT}`);
  } else {
    replaceKeywords(`;const ${DEFAULT} =`);
    text.appendLeft(end(node), ';');
  }
  return DEFAULT;
}

export function toFunction(code: string, side: Side = 'server'): ModuleFunction {
  const tree = parseModule(code);
  const text = new MagicString(code);
  // eslint-scope only compares the version with 6.
  const scopes = analyze(tree, { ecmaVersion: 2022, sourceType: 'module' });
  const specifiers: string[] = [];
  const starExports: number[] = [];
  const lazySpecifiers: string[] = [];
  const imported = new Map<string, string>();
  const exported = new Map<string, string>();

  const indexOf = (source: Literal) => {
    const index = specifiers.indexOf(String(source.value));
    return index < 0 ? specifiers.push(String(source.value)) - 1 : index;
  };
  const access = (source: Literal, name?: string) =>
    `${LINK}.imports[${indexOf(source)}]${name === undefined ? '' : `[${JSON.stringify(name)}]`}`;
  const blank = (from: number, to: number) => text.update(from, to, `;${lineBreaksOf(code.slice(from, to))}`);
  const removed = new Set<Node>();

  if (code.startsWith('#!')) text.update(0, 2, '//');
  for (const node of tree.body) {
    if (node.type === 'ImportDeclaration') {
      indexOf(node.source);
      for (const item of node.specifiers) imported.set(item.local.name, access(node.source, importedName(item)));
      removed.add(node);
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported) exported.set(nameOf(node.exported), access(node.source));
      else starExports.push(indexOf(node.source));
      removed.add(node);
    } else if (node.type === 'ExportDefaultDeclaration') {
      exported.set('default', declareDefault(node, code, text));
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      blank(start(node), start(node.declaration));
      for (const { name, scope } of scopes.getDeclaredVariables(node.declaration))
        if (scope.type === 'module') exported.set(name, name);
    } else if (node.type === 'ExportNamedDeclaration') {
      if (node.source) indexOf(node.source);
      for (const { local, exported: name } of node.specifiers) {
        exported.set(nameOf(name), node.source ? access(node.source, nameOf(local)) : nameOf(local));
      }
      removed.add(node);
    }
  }
  for (const node of removed) blank(start(node), end(node));

  const moduleScope = scopes.scopes.find((scope) => scope.type === 'module')!;
  // References are taken from `through` too, because a direct `eval` leaves them unresolved.
  const references = [...moduleScope.variables.flatMap((variable) => variable.references), ...moduleScope.through];
  const importUses = new Set(
    references
      .map(({ identifier }) => identifier)
      .filter(({ name }) => imported.has(name))
      .map((node) => start(node as Node)),
  );

  visit(tree, (node, parent) => {
    if (removed.has(node)) return false;
    if (node.type === 'MetaProperty' && node.meta.name === 'import')
      text.update(start(node), end(node), `${LINK}.meta`);
    else if (node.type === 'ImportExpression') {
      text.update(start(node), start(node) + 'import'.length, `${LINK}.import`);
      const specifier = staticString(node.source);
      if (specifier) lazySpecifiers.push(specifier);
    } else if (node.type === 'Identifier' && importUses.delete(start(node))) {
      const value = imported.get(node.name)!;
      const isCalled =
        (parent?.type === 'CallExpression' && parent.callee === node) ||
        (parent?.type === 'TaggedTemplateExpression' && parent.tag === node);
      const isOptional = parent?.type === 'CallExpression' && 'optional' in parent && parent.optional;
      const isShorthand = parent?.type === 'Property' && parent.shorthand;
      text.update(
        start(node),
        end(node),
        isCalled
          ? `${LINK}.unbound(${value}${isOptional ? '' : `, '${node.name}'`})`
          : isShorthand
            ? `${node.name}: ${value}`
            : value,
      );
    }
  });

  const getters = [...exported].map(
    ([name, local]) => `[${JSON.stringify(name)}]: () => ${imported.get(local) ?? local}`,
  );
  const [before, after] = side === 'server' ? hideWorkerGlobals(code) : ['', ''];
  text.prepend(
    `${before}(${hasTopLevelAwait(tree) ? 'async ' : ''}function* (${LINK}) { 'use strict'; ${LINK}.define({${getters}}); yield;`,
  );
  return {
    text: text.append(`\n})${after}`),
    specifiers,
    exportNames: [...exported.keys()],
    starExports,
    lazySpecifiers,
  };
}
