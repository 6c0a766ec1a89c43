// Finds the places where a file names another, in the syntax tree of any of the editor's languages.
import type { SyntaxNode, Tree } from '@lezer/common';

/** A path as it is written in a file, without its quotes. */
export interface Mention {
  from: number;
  text: string;
}

/**
 * A `module` is imported by code, and a `style` by a stylesheet. An `asset` is a file that Markdown names. A `pattern`
 * is a glob or a URL, which may lead to a folder. A `string` is any other string in code.
 */
export type MentionKind = 'module' | 'style' | 'asset' | 'pattern' | 'string';

export interface FoundMention extends Mention {
  kind: MentionKind;
  node: SyntaxNode;
}

type Read = (node?: { from: number; to: number } | null) => string;

const IMAGE = /\.(avif|gif|jpe?g|png|svg|tiff?|webp)["']?$/i;

function kindInCode({ parent }: SyntaxNode, read: Read): MentionKind {
  if (parent!.name === 'ExportDeclaration') return parent!.getChild('from') ? 'module' : 'string';
  if (/^(ImportDeclaration|DynamicImport|ImportType)$/.test(parent!.name)) return 'module';
  const list = parent!.name === 'ArrayExpression' ? parent!.parent : parent;
  const callee =
    list?.name === 'ArgList'
      ? read(list.prevSibling?.name === 'TypeArgList' ? list.prevSibling.prevSibling : list.prevSibling)
      : '';
  if (/^(require|require\.resolve|import\.meta\.resolve)$/.test(callee)) return 'module';
  const isUrl = callee === 'URL' && /import\.meta\.url\s*\)$/.test(read(list));
  return isUrl || /^(import\.meta|Astro)\.glob/.test(callee) ? 'pattern' : 'string';
}

function kindInStyles(node: SyntaxNode, read: Read): MentionKind | undefined {
  const statement = node.parent!.type.isError ? node.parent!.parent : node.parent;
  return /^(@(import|use|forward|reference|config|plugin)\b|url\()/.test(read(statement)) ? 'style' : undefined;
}

/** A browser resolves most attributes against the page's address, which does not follow the file. */
function kindInAttribute(node: SyntaxNode, read: Read, path: string): MentionKind | undefined {
  const name = read(node.parent!.firstChild);
  const isBundled = name === 'src' && (path.endsWith('.vue') || /^<(script|style)\s/.test(read(node.parent!.parent)));
  return isBundled || (/^(src|href)$/.test(name) && read(node).startsWith('/src/', 1)) ? 'module' : undefined;
}

function kindOf(node: SyntaxNode, read: Read, path: string): MentionKind | undefined {
  switch (node.name) {
    case 'String':
      return kindInCode(node, read);
    case 'TemplateString':
      if (kindInCode(node, read) === 'string') return undefined;
      return read(node).includes('${') ? 'pattern' : kindInCode(node, read);
    case 'StringLiteral':
    case 'ParenthesizedContent':
      return kindInStyles(node, read);
    case 'AttributeValue':
      return kindInAttribute(node, read, path);
    case 'URL':
      return node.parent!.name === 'Image' ? 'asset' : undefined;
    case 'Literal':
    case 'QuotedLiteral':
      if (node.parent!.name === 'Key') return undefined;
      return read(node.parent!.getChild('Key')) === 'layout' ? 'module' : IMAGE.test(read(node)) ? 'asset' : undefined;
  }
}

export function findMentions(tree: Tree, text: string, path = ''): FoundMention[] {
  const read: Read = (node) => (node ? text.slice(node.from, node.to) : '');
  const mentions: FoundMention[] = [];
  tree.iterate({
    enter({ node }) {
      if (/^(FencedCode|CodeBlock|InlineCode)$/.test(node.name)) return false;
      if (node.name === 'CallLiteral' && !node.getChild('ParenthesizedContent')) {
        // The CSS parser gives no node for the unquoted address in `@import url(…)`.
        const address = /^url\(([^"')\s]+)\)/.exec(text.slice(node.from, node.from + 500))?.[1];
        if (address) mentions.push({ kind: 'style', node, from: node.from + 'url('.length, text: address });
      }
      const kind = kindOf(node, read, path);
      // A `!` excludes a glob's files, and what follows `?` or `#` is not part of a path.
      const [, opening, inner] = (kind && /^(["'`<]?!?)(#?[^"'`>?#]*)/.exec(read(node))) || [];
      if (kind && inner) mentions.push({ kind, node, from: node.from + opening.length, text: inner.trimEnd() });
    },
  });
  return mentions;
}
