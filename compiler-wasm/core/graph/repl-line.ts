// Turns what was typed at the prompt into a `ReplLine`.
import { analyze } from 'eslint-scope';
import type { ImportDeclaration, Node, Program } from 'estree';
import MagicString from 'magic-string';
import { transform } from 'sucrase';
import type { ReplLine } from '../../../protocol/repl.ts';
import { GUARD_DECLARATION, guardLoop } from './loop-guard.ts';
import { end, parseModule, start, visit } from './syntax.ts';
import { nameOf } from './to-function.ts';

const quote = JSON.stringify;

function parseLine(typed: string): [code: string, tree: Program] {
  // At a prompt, braces are more likely an object than a block.
  const texts = /^\s*\{[^]*\}\s*$/.test(typed) ? [`(${typed})`, typed] : [typed];
  const withoutTypes = (text: string) =>
    transform(text, { transforms: ['typescript'], disableESTransforms: true, keepUnusedImports: true }).code;
  let fault: unknown;
  for (const prepare of [withoutTypes, String]) {
    for (const text of texts) {
      try {
        const code = prepare(text);
        return [code, parseModule(code)];
      } catch (error) {
        fault = error;
      }
    }
  }
  throw Object.assign(new SyntaxError((fault as Error).message), { stack: '' });
}

function importAsAssignments({ source, specifiers }: ImportDeclaration): string {
  const names = specifiers.map((item) =>
    item.type === 'ImportSpecifier' ? nameOf(item.imported) : item.type === 'ImportDefaultSpecifier' ? 'default' : '',
  );
  const assignments = specifiers.map(
    ({ local }, index) => `${local.name} = __module${names[index] && `[${quote(names[index])}]`};`,
  );
  const loading = `__repl.importNames(${quote(source.value)}, ${quote(names.filter(Boolean))})`;
  return `;{ const __module = await ${loading}; ${assignments.join('')} }`;
}

/** `isGuarded` stops an endless loop, where nothing else can. */
export function compileLine(typed: string, env: object, isGuarded: boolean): ReplLine {
  const [code, tree] = parseLine(typed);
  const text = new MagicString(code);
  const scope = analyze(tree, { ecmaVersion: 2022, sourceType: 'module' }).scopes.find(
    ({ type }) => type === 'module',
  )!;

  visit(tree, (node) => {
    if (isGuarded) guardLoop(node, text);
    if (node.type === 'ImportExpression') text.update(start(node), start(node) + 'import'.length, '__repl.import');
    if (node.type === 'MetaProperty' && node.meta.name === 'import')
      text.update(start(node), end(node), `(${quote({ env })})`);
  });
  // Inside `with`, a `var` assigns to the object's property of that name.
  for (const statement of tree.body) {
    let node: Node = statement;
    if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      text.update(start(node), start(node.declaration), ';');
      node = node.declaration;
    }
    if (node.type === 'ImportDeclaration') text.update(start(node), end(node), importAsAssignments(node));
    else if (node.type === 'VariableDeclaration' && /^(let|const)$/.test(node.kind)) {
      text.update(start(node), start(node) + node.kind.length, 'var');
      for (const item of node.declarations) if (!item.init) text.appendLeft(end(item), ' = undefined');
    } else if (node.type === 'ClassDeclaration')
      text.prependRight(start(node), `var ${node.id.name} = `).appendLeft(end(node), ';');
    else if (node.type === 'FunctionDeclaration') text.prepend(`__repl.scope.${node.id.name} = ${node.id.name};`);
  }
  const last = tree.body.findLast(({ type }) => type !== 'EmptyStatement');
  if (last?.type === 'ExpressionStatement')
    text.prependRight(start(last), ';return [(').appendLeft(end(last) - Number(code[end(last) - 1] === ';'), ')]');
  return {
    names: scope.variables.map(({ name }) => name),
    code: `(async function (__repl) { with (__repl.scope) { ${text}\n} ${isGuarded ? GUARD_DECLARATION : ''} })`,
  };
}
