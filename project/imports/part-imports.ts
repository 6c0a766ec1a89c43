// Lists what a script or a stylesheet loads. The editor's parsers carry on after a mistake in half-typed code.
import { cssLanguage } from '@codemirror/lang-css';
import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import { sass } from '@codemirror/lang-sass';
import type { SyntaxNode } from '@lezer/common';
import { findMentions } from './mentions.ts';

const LOADING_RULE = /^@(import|use|forward|plugin|reference)\b/;

/** The packages that compile a language other than CSS. */
const COMPILERS = new Map([
  ['scss', 'sass'],
  ['sass', 'sass'],
  ['less', 'less'],
]);

export const compilerOf = (language: string): string | undefined => COMPILERS.get(language);

/** Less has no parser here. That of SCSS reads its comments and its imports correctly, which is all that is needed. */
const parserOf = (language: string) =>
  COMPILERS.has(language) ? sass({ indented: language === 'sass' }).language.parser : cssLanguage.parser;

/** A `url()` in a declaration names an asset, and one among a rule's arguments is an option. */
function isLoadedByRule({ parent }: SyntaxNode, text: string): boolean {
  if (!parent?.parent || parent.name === 'Block' || parent.name === 'ArgList') return false;
  return LOADING_RULE.test(text.slice(parent.from, parent.to)) || isLoadedByRule(parent, text);
}

/** A bare name may mean a package or one of the project's files. */
export const styleImports = (text: string, language: string): string[] =>
  findMentions(parserOf(language).parse(text), text)
    .filter(({ node }) => isLoadedByRule(node, text))
    .map((mention) => mention.text.replace(/^(pkg:|~)/, ''));

/** Types are erased, so they load nothing. */
const isForTypes = ({ parent }: SyntaxNode) => parent!.name === 'ImportType' || parent!.getChild('type');

export function scriptImports(text: string, jsx: boolean): string[] {
  if (!/import|export|require/.test(text)) return [];
  // `<T>value` is a cast in TypeScript and a tag in JSX, so one parser cannot read both.
  const { parser } = jsx ? tsxLanguage : typescriptLanguage;
  return findMentions(parser.parse(text), text)
    .filter(({ kind, node }) => kind === 'module' && !isForTypes(node))
    .map((mention) => mention.text);
}
