import { tsxLanguage } from '@codemirror/lang-javascript';
import type { LanguageDescription, LanguageSupport } from '@codemirror/language';
import { parseMixed } from '@lezer/common';
import type { BlockParser, InlineParser } from '@lezer/markdown';
import { astro } from './astro/astro.ts';
import { Scanner } from '../../../project/imports/astro-scanner.ts';
import { markdownMode } from './markdown.ts';

/** Imports and exports, which run to the next blank line. */
const moduleCode: BlockParser = {
  name: 'ModuleCode',
  parse(context, line) {
    if (context.depth > 1 || !/^(import|export)\s/.test(line.text)) return false;
    const from = context.lineStart;
    let to: number;
    do to = context.lineStart + line.text.length;
    while (context.nextLine() && line.text.trim());
    context.addElement(context.elt('ModuleCode', from, to));
    return true;
  },
};

/** A tag or an expression, which are written as in Astro. */
const template: InlineParser = {
  name: 'Template',
  before: 'Emphasis',
  parse(context, _next, position) {
    const opening = context.slice(position, position + 2);
    if (!/^(\{|<[a-z/>])/i.test(opening)) return -1;
    const scanner = new Scanner(context.text, position - context.offset);
    const { to } = opening[0] === '{' ? scanner.expression() : scanner.tag();
    return context.addElement(context.elt('Template', position, context.offset + to));
  },
};

export function mdx(modes: readonly LanguageDescription[]): LanguageSupport {
  const parsers: Record<string, LanguageSupport['language']> = {
    ModuleCode: tsxLanguage,
    Template: astro(modes).language,
  };
  return markdownMode(modes, {
    defineNodes: [{ name: 'ModuleCode', block: true }, 'Template'],
    remove: ['HTMLBlock', 'HTMLTag', 'IndentedCode'],
    parseBlock: [moduleCode],
    parseInline: [template],
    wrap: parseMixed(({ name }) => (name in parsers ? { parser: parsers[name].parser } : null)),
  });
}
