import { css } from '@codemirror/lang-css';
import { htmlCompletionSourceWith, htmlLanguage } from '@codemirror/lang-html';
import { javascript } from '@codemirror/lang-javascript';
import { Language, LanguageSupport, type LanguageDescription } from '@codemirror/language';
import { Parser, type Input, type ParseWrapper, type TreeFragment } from '@lezer/common';
import { closeTags } from './close-tags.ts';
import { nesting } from './nesting.ts';
import { Scanner } from '../../../../project/imports/astro-scanner.ts';
import { toTree } from './syntax-tree.ts';

/** The markup is scanned afresh on each edit, so a longer file is highlighted only this far. */
const MAX_SCANNED = 300_000;

class AstroParser extends Parser {
  readonly #nest: ParseWrapper;

  constructor(nest: ParseWrapper) {
    super();
    this.#nest = nest;
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly { from: number; to: number }[]) {
    const { from } = ranges[0];
    const { to } = ranges.at(-1)!;
    const parse = {
      parsedPos: from,
      stoppedAt: null,
      stopAt() {},
      advance() {
        const document = new Scanner(input.read(from, Math.min(to, from + MAX_SCANNED))).document();
        parse.parsedPos = to;
        return toTree({ ...document, to: to - from });
      },
    };
    return this.#nest(parse, input, fragments, ranges);
  }
}

const directives = [
  ...['load', 'idle', 'visible', 'media', 'only'].map((when) => `client:${when}`),
  ...['name', 'animate', 'persist', 'persist-props'].map((what) => `transition:${what}`),
  ...['server:defer', 'set:html', 'set:text', 'class:list', 'define:vars', 'is:global', 'is:inline', 'is:raw', 'slot'],
];

const complete = htmlCompletionSourceWith({
  extraTags: { Fragment: {}, slot: { attrs: { name: null } } },
  extraGlobalAttributes: Object.fromEntries(directives.map((name) => [name, null])),
});

/** A bracket is closed before a tag too, as in `<p>{|</p>`. */
const closeBrackets = { before: ')]}:;><' };

/** The language shares HTML's data, so comments and indentation work as they do there. */
export function astro(modes: readonly LanguageDescription[]): LanguageSupport {
  const language = new Language(htmlLanguage.data, new AstroParser(nesting(modes)), [], 'astro');
  const support = [
    language.data.of({ autocomplete: complete, closeBrackets }),
    closeTags,
    javascript().support,
    css().support,
  ];
  return new LanguageSupport(language, support);
}
