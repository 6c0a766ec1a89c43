import { cssLanguage } from '@codemirror/lang-css';
import { sass } from '@codemirror/lang-sass';

const LOADING_RULE = /^@(import|use|forward|plugin|reference)\b/;
const RULE_NODES = ['ImportStatement', 'UseStatement', 'ForwardStatement', 'AtRule'];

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

/** Lists what a stylesheet loads. A bare name may mean a package or one of the project's files. */
export function styleImports(text: string, language: string): string[] {
  const found: string[] = [];
  parserOf(language)
    .parse(text)
    .iterate({
      enter({ name, node, from }) {
        if (!RULE_NODES.includes(name) || !LOADING_RULE.test(text.slice(from, from + 12))) return;
        node.cursor().iterate((part) => {
          const written = text.slice(part.from, part.to);
          if (part.name === 'StringLiteral') found.push(written.slice(1, -1));
          else if (part.name === 'CallLiteral' && /^url\([^"']/.test(written)) found.push(written.slice(4, -1).trim());
          // Strings in these are options, as in `source("…")` or `with ($a: "…")`.
          return part.name !== 'Block' && part.name !== 'ArgList';
        });
        return false;
      },
    });
  return found.map((name) => name.replace(/^(pkg:|~)/, ''));
}
