import {
  autocompletion,
  completionKeymap,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { Facet, Prec, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { EditorContext } from '../editor-context.ts';
import { emmetSuggestion } from './emmet.ts';
import { enterKey } from './enter-key.ts';
import { suggestionTheme } from './suggestion-theme.ts';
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
