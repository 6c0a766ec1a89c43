// Edits a config through its syntax tree, leaving the rest of the text unchanged.
import type { ArrayExpression, Node, ObjectExpression, Program } from 'estree';
import MagicString from 'magic-string';
import { end, start, visit } from '../../core/graph/syntax.ts';
import { parseTyped } from './typed-syntax.ts';

function declaredValue(tree: Program, name: string): Node | undefined {
  return (
    tree.body
      .map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node))
      .flatMap((node) => (node?.type === 'VariableDeclaration' ? node.declarations : []))
      .find(({ id }) => id.type === 'Identifier' && id.name === name)?.init ?? undefined
  );
}

/** Finds the config's object literal, following `defineConfig(…)`, variables, `as` and `satisfies`. */
function configObject(tree: Program, node: Node | undefined, seen = new Set<Node>()): ObjectExpression | undefined {
  if (!node || seen.has(node)) return undefined;
  if (node.type === 'ObjectExpression') return node;
  seen.add(node);
  if (node.type === 'Identifier') return configObject(tree, declaredValue(tree, node.name), seen);
  if (node.type === 'CallExpression') return configObject(tree, node.arguments[0], seen);
  return configObject(tree, (node as { expression?: Node }).expression, seen);
}

/** Adds an item to the end of a list. It gets its own line if the last item is on its own line. */
function append(text: MagicString, list: ArrayExpression | ObjectExpression, item: string): void {
  const last = (list.type === 'ArrayExpression' ? list.elements : list.properties).findLast((node) => !!node);
  if (!last) return void text.appendLeft(start(list) + 1, list.type === 'ArrayExpression' ? item : `\n  ${item},\n`);
  const gap = /\r?\n[ \t]*$/.exec(text.original.slice(0, start(last)))?.[0] ?? ' ';
  text.appendLeft(end(last), `,${gap}${item}`);
}

/** Returns the local name of the package's default export, adding an import if there is none. */
function importDefault(text: MagicString, tree: Program, wanted: string, from: string): string {
  const imports = tree.body.filter((node) => node.type === 'ImportDeclaration');
  const existing = imports
    .flatMap(({ source, specifiers }) => (source.value === from ? specifiers : []))
    .find(({ type }) => type === 'ImportDefaultSpecifier');
  if (existing) return existing.local.name;

  let name = wanted;
  visit(tree, (node) => {
    if (node.type === 'Identifier' && node.name === wanted) name = `${wanted}Integration`;
  });
  const last = imports.at(-1);
  const quote = last?.source.raw?.[0] ?? "'";
  const statement = `import ${name} from ${quote}${from}${quote};`;
  if (last) text.appendLeft(end(last), `\n${statement}`);
  else text.appendLeft(start(tree.body[0]), `${statement}\n\n`);
  return name;
}

/** Finds the config's object and one of its options, or returns undefined if the config is too indirect to edit. */
function findOption(code: string, option: string) {
  const tree = parseTyped(code);
  const exported = tree.body.find((node) => node.type === 'ExportDefaultDeclaration');
  const config = configObject(tree, exported?.declaration as Node | undefined);
  if (!config) return undefined;
  const property = config.properties
    .filter((node) => node.type === 'Property')
    .findLast(({ key }) => code.slice(start(key), end(key)).replace(/['"]/g, '') === option);
  // An object that is spread into the config may have the option, which a new property would override.
  if (!property && config.properties.some(({ type }) => type === 'SpreadElement')) return undefined;
  return { tree, config, property };
}

/** Returns undefined if the config has the option already. */
export function addOption(code: string, option: string, value: string): string | undefined {
  const found = findOption(code, option);
  if (!found || found.property) return undefined;
  const text = new MagicString(code);
  append(text, found.config, `${option}: ${value}`);
  return text.toString();
}

export function addIntegration(code: string, name: string, from: string): string | undefined {
  const found = findOption(code, 'integrations');
  if (!found) return undefined;
  const { tree, config, property } = found;
  const text = new MagicString(code);
  const call = `${importDefault(text, tree, name, from)}()`;
  if (!property) append(text, config, `integrations: [${call}]`);
  else if (property.value.type === 'ArrayExpression') append(text, property.value, call);
  else {
    const list = code.slice(start(property.value), end(property.value));
    text.update(start(property), end(property), `integrations: [...${list}, ${call}]`);
  }
  return text.toString();
}
