// Finds the scripts and stylesheets in a file. Code samples in its prose or markup are neither.
import { DomUtils, parseDocument } from 'htmlparser2';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mdxFromMarkdown } from 'mdast-util-mdx';
import { mdxjs } from 'micromark-extension-mdxjs';
import type { Nodes } from 'mdast';
import { isSingleFileComponent } from '../../protocol/components.ts';
import { splitFrontmatter } from '../../protocol/frontmatter.ts';
import { Scanner, type Piece } from './astro-scanner.ts';

export type CodePart =
  { kind: 'script'; text: string; jsx: boolean } | { kind: 'style'; text: string; language: string };

function elementPart(name: string, attributes: Record<string, string>, text: string): CodePart[] {
  const { lang = 'css', type = 'module' } = attributes;
  if (name === 'style') return [{ kind: 'style', text, language: lang }];
  return /module|script/.test(type) ? [{ kind: 'script', text, jsx: /^[jt]sx$/.test(lang) }] : [];
}

const elementsIn = (html: string) =>
  DomUtils.findAll(
    ({ name }) => name === 'script' || name === 'style',
    parseDocument(html, { recognizeSelfClosing: true }).children,
  );

const singleFileParts = (text: string) =>
  elementsIn(text).flatMap((element) => elementPart(element.name, element.attribs, DomUtils.textContent(element)));

function astroParts(source: string, piece: Piece, parent?: Piece): CodePart[] {
  const text = source.slice(piece.from, piece.to);
  if (piece.name === 'FrontmatterCode') return [{ kind: 'script', text, jsx: false }];
  if (piece.name === 'ScriptText' || piece.name === 'StyleText') {
    const [tag] = elementsIn(source.slice(parent!.from, piece.from));
    return tag && !('is:inline' in tag.attribs) ? elementPart(tag.name, tag.attribs, text) : [];
  }
  const inside = piece.children.flatMap((child) => astroParts(source, child, piece));
  if (piece.name !== 'Code') return inside;
  // The children of an expression are its markup. A number in place of each leaves code that can be parsed.
  const starts = [piece.from, ...piece.children.map(({ to }) => to)];
  const code = starts.map((from, at) => source.slice(from, piece.children[at]?.from ?? piece.to)).join(' 0 ');
  return [{ kind: 'script', text: `(${code})`, jsx: false }, ...inside];
}

const mdxCode = (node: Nodes): string[] => {
  if (node.type === 'mdxjsEsm') return [node.value];
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') return [`(${node.value})`];
  return 'children' in node ? node.children.flatMap(mdxCode) : [];
};

function mdxScripts(source: string): string[] {
  const text = source.slice(splitFrontmatter(source)?.end ?? 0);
  try {
    return mdxCode(fromMarkdown(text, { extensions: [mdxjs()], mdastExtensions: [mdxFromMarkdown()] }));
  } catch {
    // MDX stops at a mistake. Plain Markdown never does, and it takes the imports for paragraphs.
    return fromMarkdown(text)
      .children.map(({ position }) => text.slice(position!.start.offset, position!.end.offset))
      .filter((block) => /^(import|export)\s/.test(block));
  }
}

export function codeParts(path: string, text: string): CodePart[] {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  if (/^[cm]?[jt]sx?$/.test(extension)) return [{ kind: 'script', text, jsx: !/^[cm]?ts$/.test(extension) }];
  if (/^(p?css|postcss|s[ac]ss|less)$/.test(extension)) return [{ kind: 'style', text, language: extension }];
  if (extension === 'astro') return astroParts(text, new Scanner(text).document());
  if (extension === 'mdx') return mdxScripts(text).map((code) => ({ kind: 'script', text: code, jsx: true }));
  return isSingleFileComponent(path) ? singleFileParts(text) : [];
}
