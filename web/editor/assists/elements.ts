import { CompletionContext } from '@codemirror/autocomplete';
import { htmlCompletionSource, htmlLanguage } from '@codemirror/lang-html';
import { EditorState } from '@codemirror/state';

// The HTML mode does not export its list of elements, but offers all of it at the start of a document.
const start = new CompletionContext(EditorState.create({ doc: '<', extensions: htmlLanguage }), 1, true);

export const ELEMENTS: ReadonlySet<string> = new Set([
  ...htmlCompletionSource(start)!.options.map(({ label }) => label),
  ...['main', 'picture', 'search', 'slot', 'svg'],
]);
