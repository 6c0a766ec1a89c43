import { cssLanguage } from '@codemirror/lang-css';
import { typescriptLanguage } from '@codemirror/lang-javascript';
import { LanguageDescription, ParseContext } from '@codemirror/language';
import { parseMixed, Parser, type Input, type NestedParse, type SyntaxNode } from '@lezer/common';

type Range = { from: number; to: number };

const expression = typescriptLanguage.parser.configure({ top: 'SingleExpression' });
const declarations = cssLanguage.parser.configure({ top: 'Styles' });

/** Parses the code around markup as if a number stood in each gap, so that the expression stays whole. */
class ExpressionAroundMarkup extends Parser {
  createParse(input: Input, _fragments: unknown, ranges: readonly Range[]) {
    const start = ranges[0].from;
    let text = '';
    for (const { from, to } of ranges) text = text.padEnd(from - start, '0') + input.read(from, to);
    const masked: Input = {
      length: start + text.length,
      lineChunks: false,
      chunk: (from) => (from < start ? ' ' : text.slice(from - start)),
      read: (from, to) => text.slice(Math.max(0, from - start), to - start),
    };
    return expression.startParse(masked, [], [{ from: start, to: masked.length }]);
  }
}

function nestCode(code: SyntaxNode): NestedParse | null {
  if (!code.firstChild) return { parser: expression, bracketed: true };
  const overlay: Range[] = [];
  let from = code.from;
  for (let markup: SyntaxNode | null = code.firstChild; markup; markup = markup.nextSibling) {
    if (markup.from > from) overlay.push({ from, to: markup.from });
    from = markup.to;
  }
  if (code.to > from) overlay.push({ from, to: code.to });
  return overlay.length ? { parser: new ExpressionAroundMarkup(), overlay } : null;
}

function attributeValue(element: SyntaxNode, name: string, input: Input): string | undefined {
  for (const attribute of element.firstChild!.getChildren('Attribute')) {
    const [, found, value] = /^([^\s=]*)[\s="']*([^"']*)/.exec(input.read(attribute.from, attribute.to))!;
    if (found === name) return value;
  }
}

/** Hands the code in an Astro file to the parsers of its languages. `modes` supplies those that are loaded on demand. */
export const nesting = (modes: readonly LanguageDescription[]) =>
  parseMixed(({ name, node, from, to }, input) => {
    if (from === to) return null;
    if (name === 'FrontmatterCode') return { parser: typescriptLanguage.parser, bracketed: true };
    if (name === 'Code') return nestCode(node);
    if (name === 'AttributeValue' && to - from > 2 && input.read(node.parent!.from, from) === 'style=') {
      return { parser: declarations, overlay: [{ from: from + 1, to: to - 1 }] };
    }
    if (name === 'ScriptText') {
      const type = attributeValue(node.parent!, 'type', input) ?? 'module';
      if (/json|importmap|speculationrules/.test(type)) return { parser: expression, bracketed: true };
      return /module|script|partytown/.test(type) ? { parser: typescriptLanguage.parser, bracketed: true } : null;
    }
    if (name === 'StyleText') {
      const lang = attributeValue(node.parent!, 'lang', input);
      const mode = lang && LanguageDescription.matchLanguageName(modes, lang, false);
      if (!mode) return { parser: cssLanguage.parser, bracketed: true };
      return { parser: mode.support?.language.parser ?? ParseContext.getSkippingParser(mode.load()), bracketed: true };
    }
    return null;
  });
