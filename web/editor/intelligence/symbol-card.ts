import { typescriptLanguage } from '@codemirror/lang-javascript';
import { highlightCode } from '@lezer/highlight';
import { highlightStyle } from '../highlight-style.ts';
import type { Signature, SymbolInfo } from '../typescript/api.ts';

const element = (tag: string, textContent = '', className = '') =>
  Object.assign(document.createElement(tag), { textContent, className });

function codeBlock(code: string): HTMLElement {
  const block = element('pre');
  // A member's signature, such as `(property) a: string`, parses only as a declaration.
  const [kind] = /^\([a-z ]+\) /i.exec(code) ?? [''];
  const rest = code.slice(kind.length);
  const isMember = kind && !/^(const|let|function|class|interface|type|namespace|module|import) /.test(rest);
  const opening = !isMember ? '' : kind.includes('method') ? 'function ' : 'let ';
  const parsed = opening + rest.replace(/^[^:(]+/, (name) => (isMember ? '_'.repeat(name.length) : name));
  let skip = opening.length;
  block.append(kind);
  const put = (text: string, classes = '') => {
    if (skip < text.length) block.append(element('span', text.slice(skip), classes));
    skip = Math.max(0, skip - text.length);
  };
  highlightCode(opening + rest, typescriptLanguage.parser.parse(parsed), highlightStyle, put, () => put('\n'));
  return block;
}

function paragraph(markdown: string): HTMLElement {
  const withoutLinkLines = markdown.replace(/^\[[^\]]+\]\([^)]*\)$/gm, '').trim();
  const text = withoutLinkLines.replace(/\[([^\]]+)\]\([^)]*\)/g, '$1').replace(/\*\*/g, '');
  const block = element('p');
  block.append(...text.split('`').map((part, index) => (index % 2 ? element('code', part) : part)));
  return block;
}

/**
 * Draws a symbol's signature and documentation. The documentation comes from the project's comments, which are not
 * trusted, so nothing in it becomes markup or a link.
 */
export function symbolCard({ signature, documentation }: SymbolInfo): HTMLElement {
  const card = element('div', '', 'cm-symbol');
  if (signature) card.append(codeBlock(signature));
  documentation.split(/^\s*```.*$/m).forEach((part, index) => {
    if (part.trim()) card.append((index % 2 ? codeBlock : paragraph)(part.trim()));
  });
  return card;
}

/** Draws a function's signature, with the parameter that is being typed picked out. */
export function signatureCard({ parts: [before, parameter, after], documentation, overload }: Signature): HTMLElement {
  const card = symbolCard({ signature: '', documentation });
  const code = element('pre', before);
  code.append(element('b', parameter), after);
  if (overload[1] > 1) code.append(element('small', `  ${overload[0]} of ${overload[1]}`));
  card.prepend(code);
  card.classList.add('cm-signature');
  return card;
}
