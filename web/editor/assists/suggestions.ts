import {
  autocompletion,
  completionKeymap,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { Facet, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { EditorContext } from '../editor-context.ts';
import { token } from '../editor-theme.ts';
import { emmetSuggestion } from './emmet.ts';
import { enterKey } from './enter-key.ts';
import { tagSuggestions } from './tags.ts';

/** TypeScript's suggestions, which take the place of the language mode's once it is loaded. */
export const typedSuggestions = Facet.define<CompletionSource>();

/** Returns what the language mode suggests without TypeScript: attributes, CSS and keywords. */
export async function fromMode(context: CompletionContext): Promise<CompletionResult | null> {
  const sources = context.state.languageDataAt<CompletionSource>('autocomplete', context.pos);
  const results = (await Promise.all(sources.map((source) => source(context)))).filter((result) => !!result);
  const options = results.flatMap(({ from, options }) => (from === results[0].from ? options : []));
  return results.length ? { ...results[0], options } : null;
}

const icons = {
  function: 'ƒ',
  method: 'ƒ',
  property: '•',
  variable: 'x',
  constant: 'c',
  class: 'C',
  type: 'T',
  keyword: 'k',
  namespace: '/',
  text: 's',
};

/** The look of the list of suggestions, and of the cards that describe a symbol. */
const suggestionTheme = Prec.high(
  EditorView.theme({
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '3px', maxHeight: '16em', fontFamily: token('font-mono') },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px 3px 2px', borderRadius: '4px' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: token('selected'), color: token('text') },
    '.cm-completionMatchedText': { color: token('accent'), fontWeight: '700', textDecoration: 'none' },
    '.cm-completionDetail': { marginLeft: '1.5em', color: token('muted'), fontStyle: 'normal' },
    '.cm-completionIcon': { width: '1.2em', color: token('muted'), opacity: '1' },
    // The stock icons are characters that many fonts lack.
    ...Object.fromEntries(
      Object.entries(icons).map(([kind, sign]) => [`.cm-completionIcon-${kind}::after`, { content: `"${sign}"` }]),
    ),
    '.cm-tooltip.cm-completionInfo': { minWidth: '200px', maxHeight: '260px', padding: '0', overflow: 'auto' },
    '.cm-tooltip.cm-completionInfo:has(> :empty)': { display: 'none' },
    '.cm-symbol': { padding: '7px 10px', overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' },
    '.cm-symbol pre': { margin: '0', font: `12px/1.5 ${token('font-mono')}`, whiteSpace: 'pre-wrap' },
    '.cm-symbol code': { font: `12px ${token('font-mono')}` },
    // When there is no room beside the list, the details are hidden, because they would cover the line being typed.
    '.cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow': { visibility: 'hidden' },
    '.cm-symbol *': { fontVariantLigatures: 'none !important' },
    '.cm-tooltip.cm-signature': { maxHeight: '140px' },
    '.cm-signature b': { color: token('accent') },
    '.cm-signature small': { color: token('muted') },
    '.cm-symbol p': { margin: '0' },
    '.cm-symbol > * + :is(p, pre)': { marginTop: '7px' },
  }),
);

export function suggestions(editor: EditorContext): Extension {
  const complete: CompletionSource = (context) =>
    tagSuggestions(editor, context) ?? (context.state.facet(typedSuggestions)[0] ?? fromMode)(context);
  return [
    suggestionTheme,
    // With the usual delay, the list would not open until a quick typist paused.
    autocompletion({ override: [complete, emmetSuggestion], activateOnTypingDelay: 20, defaultKeymap: false }),
    Prec.highest([enterKey, keymap.of(completionKeymap.filter(({ key }) => key !== 'Enter'))]),
  ];
}
