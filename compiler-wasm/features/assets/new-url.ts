// `new URL('./x.png', import.meta.url)` in browser code.
import type { NewExpression, Node } from 'estree';
import MagicString from 'magic-string';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import { fileUrl, moduleUrl } from '../../core/http/file-urls.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { end, parseModule, start, staticString, visit } from '../../core/graph/syntax.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { locateAsset } from '../styles/locate.ts';

const constructs = (node: Node | null, name: RegExp): node is NewExpression =>
  node?.type === 'NewExpression' && node.callee.type === 'Identifier' && name.test(node.callee.name);

export async function linkNewUrls(compiled: Compiled, context: LoadContext): Promise<Compiled> {
  const { code } = compiled;
  // Linking reports a syntax error later, with its place.
  const program = unlessThrown(() => parseModule(code));
  if (!program) return compiled;
  const text = new MagicString(code);

  async function link(address: Node, isWorker: boolean): Promise<void> {
    const written = staticString(address);
    if (written !== undefined) {
      const [, specifier, suffix] = /^([^?#]*)(.*)$/s.exec(written)!;
      const isLocal = specifier && !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(specifier);
      const file = isLocal && (await locateAsset(specifier, context.path, context));
      const url = file && (isWorker ? moduleUrl(file) : fileUrl(file) + suffix);
      if (url) text.update(start(address), end(address), JSON.stringify(url));
    } else if (address.type === 'TemplateLiteral') {
      const pattern = address.quasis
        .map(({ value }) => value.cooked)
        .join('*')
        .replace(/\*+/g, '*');
      if (!/^(\.\.?\/|\/src\/)[^?#]*$/.test(pattern)) return;
      const options = `{ eager: true, import: 'default', query: '${isWorker ? '?worker&url' : '?url'}' }`;
      text.appendLeft(
        start(address),
        `((urls, key) => urls[key] ?? key)(import.meta.glob(${JSON.stringify(pattern)}, ${options}), `,
      );
      text.appendLeft(end(address), ')');
    }
  }

  const links: Promise<void>[] = [];
  visit(program, (node, parent) => {
    if (!constructs(node, /^URL$/)) return;
    const [address, base] = node.arguments;
    if (base && code.slice(start(base), end(base)) === 'import.meta.url')
      links.push(link(address, constructs(parent, /^(Shared)?Worker$/)));
  });
  await Promise.all(links);
  return { ...compiled, code: text.toString() };
}
