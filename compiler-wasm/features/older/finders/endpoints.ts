import { lookup } from 'mrmime';
import { append, renameVariable, replace, replaceAround, wrap, type Edit } from '../syntax/edits.ts';
import { bindingOf, exportsOf, referencesTo, valueOf, type Export } from '../syntax/scope.ts';
import { callOf, closest, isFunction, keyOf, propertyOf, textOf, type Node, type Source } from '../syntax/source.ts';
import { RUNTIME, quote, type Api, type Finder, type Use } from '../use.ts';

const METHOD = /^(get|post|put|patch|del|delete|head|options|all)$/;

const BODY_OBJECT: Api = { name: 'Returning { body } from an endpoint', today: 'Return a Response.' };

const together = { label: 'Update the endpoint', across: 'file' } as const;

const methodOf = (name: string) => (name === 'del' ? 'DELETE' : name.toUpperCase());

/** The object literals that an expression, or a call of a function, may give. */
function resultsOf(source: Source, expression: Node | undefined, seen: Set<Node>): Node[] {
  const node = valueOf(expression);
  if (!node || seen.has(node)) return [];
  seen.add(node);
  if (node.type === 'ObjectExpression') return [node];
  let next: Node[] = [];
  if (node.type === 'ConditionalExpression') next = [node.consequent, node.alternate];
  else if (node.type === 'AwaitExpression') next = [node.argument];
  else if (node.type === 'CallExpression') next = /^(then|catch)$/.test(keyOf(node.callee) ?? '') ? node.arguments : [];
  else if (isFunction(node)) {
    const returns = source.nodes.filter(
      (other) => other.type === 'ReturnStatement' && closest(other, isFunction) === node,
    );
    next = [node.body, ...returns.map(({ argument }) => argument)];
  }
  if (node.type === 'CallExpression' && !next.length) next = [node.callee];
  return next.flatMap((other) => resultsOf(source, other, seen));
}

function responseFix(source: Source, object: Node, type: string): Edit[] | undefined {
  const isPlain = object.properties.every((node: Node) => /^(body|encoding)$/.test(keyOf(node) ?? ''));
  if (!isPlain || object.parent.type === 'VariableDeclarator') return undefined;
  const encoding = propertyOf(object, 'encoding');
  const [open, close] = encoding ? ['Buffer.from(', `, ${textOf(source, encoding.value)})`] : ['', ''];
  const init = `{ headers: { 'content-type': '${type}' } }`;
  return replaceAround(object, propertyOf(object, 'body')!.value, `new Response(${open}`, `${close}, ${init})`);
}

function lowerCaseUse(source: Source, { name, node, local }: Export, type: string): Use {
  const method = methodOf(name);
  const specifier = node.parent.type === 'ExportSpecifier' ? node.parent : undefined;
  const handler = local?.name ?? `__${method}`;
  const imported = local
    ? ''
    : `import { ${specifier!.local.name} as ${handler} } from ${specifier!.parent.source.raw};`;
  const code = `;${imported}const __older${method} = ${RUNTIME}.endpoint(${handler}, ${quote(type)}); export { __older${method} as ${method} };`;
  let fix: Edit[] | undefined;
  if (specifier) fix = [replace(specifier, `${specifier.local.name} as ${method}`)];
  else if (!bindingOf(node, method)) fix = renameVariable(source, node, method);
  return {
    api: { name: `The lower-case endpoint export ${name}`, removedIn: '4.0', today: `Name it ${method}.` },
    at: node.start,
    run: [append(source, code)],
    fix,
    together,
  };
}

export const findEndpoints: Finder = (source, { srcDir }) => {
  const { path } = source;
  if (!path.startsWith(`${srcDir}pages/`) || path.slice(srcDir.length).includes('/_')) return { uses: [] };
  const type = lookup(path.replace(/\.\w+$/, '').replace(/^.*\/[^.]*/, '')) ?? 'text/plain';
  const exports = exportsOf(source);
  const current = exports.filter(({ name }) => name === name.toUpperCase() && METHOD.test(name.toLowerCase()));
  const older = exports.filter(({ name, local }) => {
    if (!METHOD.test(name) || current.some((other) => other.name === methodOf(name))) return false;
    const value = valueOf(local);
    if (!current.length) return !/^(Literal|ObjectExpression|ArrayExpression)$/.test(value?.type ?? '');
    // In a file that has current handlers, a function that the file calls itself is a helper and not a handler.
    return isFunction(value) && referencesTo(source, bindingOf(local!)!).every((node) => !callOf(node));
  });

  const seen = new Set<Node>();
  const bodies = [...current, ...older].flatMap((handler) =>
    resultsOf(source, handler.local, seen)
      .filter((object) => propertyOf(object, 'body'))
      .map((object) => ({
        api: BODY_OBJECT,
        at: object.start,
        run: older.includes(handler) ? [] : wrap(object, `${RUNTIME}.toResponse(`, `, ${quote(type)})`),
        fix: responseFix(source, object, type),
        together,
      })),
  );
  return { uses: [...older.map((handler) => lowerCaseUse(source, handler, type)), ...bodies] };
};
