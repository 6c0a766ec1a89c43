// Colours code that is only read. The editor's parsers would be several times the size of all else that such a reader
// downloads, so this uses Prism's grammars, with the editor's colours.
import { languages, tokenizeText, type TokenStream } from 'prism-code-editor/prism';
import 'prism-code-editor/prism/languages/astro';
import 'prism-code-editor/prism/languages/css-extras';
import 'prism-code-editor/prism/languages/json';
import 'prism-code-editor/prism/languages/markdown';
import 'prism-code-editor/prism/languages/scss';
import 'prism-code-editor/prism/languages/svelte';
import 'prism-code-editor/prism/languages/toml';
import 'prism-code-editor/prism/languages/tsx';
import 'prism-code-editor/prism/languages/vue';
import 'prism-code-editor/prism/languages/yaml';
import { colors } from '../../editor/code-colors.ts';

/** A run of text on one line, with its CSS. */
export type Piece = [text: string, style: string];

/** Longer code is left plain, because a grammar's regular expressions could block the page. */
const MOST_COLOURED = 50_000;

const ALIASES: Record<string, string> = {
  ...{ js: 'jsx', mjs: 'jsx', cjs: 'jsx', mts: 'ts', cts: 'ts', jsonc: 'json', json5: 'json', env: 'toml' },
  ...{ htm: 'html', xml: 'html', svg: 'html', mdx: 'md', pcss: 'css', sass: 'scss', less: 'scss' },
};

const colour = (name: keyof typeof colors) => `color:${colors[name]};`;

/** Prism's kinds of token, by the style that they get. */
const KINDS: [style: string, kinds: string][] = [
  [colour('keyword'), 'keyword rule important'],
  [colour('string'), 'string string-property attr-value code-snippet'],
  [colour('constant'), 'number boolean regex unit color hexcode entity'],
  [colour('callable'), 'function url'],
  [colour('type'), 'class-name builtin class pseudo-class'],
  [colour('property'), 'property property-access'],
  [colour('tag'), 'tag selector'],
  [colour('attribute'), 'attr-name literal-property key'],
  [colour('quiet'), 'punctuation operator doctype'],
  [`${colour('quiet')}font-style:italic;`, 'comment'],
  [`${colour('callable')}font-weight:700;`, 'title'],
  ['font-weight:700;', 'bold'],
  ['font-style:italic;', 'italic'],
  // Code of another language does not take the colour of the tag that it is in.
  ['', 'expression script style plain-text interpolation'],
];
const STYLES = new Map(KINDS.flatMap(([style, kinds]) => kinds.split(' ').map((kind) => [kind, style])));

/** Splits code into lines of coloured pieces. `language` is a file's extension, or the name on a code fence. */
export function highlightLines(code: string, language: string): Piece[][] {
  const name = Object.hasOwn(ALIASES, language) ? ALIASES[language] : language;
  const grammar = code.length <= MOST_COLOURED && Object.hasOwn(languages, name) && languages[name];
  const lines: Piece[][] = [[]];
  function add(content: string | TokenStream, style: string): void {
    if (typeof content === 'string') {
      for (const [index, text] of content.split('\n').entries()) {
        if (index) lines.push([]);
        if (text) lines.at(-1)!.push([text, style]);
      }
      return;
    }
    for (const token of content) {
      if (typeof token === 'string') add(token, style);
      else add(token.content, STYLES.get(token.type) ?? STYLES.get(token.alias ?? '') ?? style);
    }
  }
  add(grammar ? tokenizeText(code, grammar) : code, '');
  return lines;
}

export const pieceElement = ([textContent, style]: Piece): HTMLElement =>
  Object.assign(document.createElement('span'), { textContent, style });
