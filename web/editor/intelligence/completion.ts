import {
  insertCompletionText,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { repositionTooltips, type EditorView } from '@codemirror/view';
import type { Option } from '../assists/enter-key.ts';
import { fromMode, typedSuggestions } from '../assists/suggestions.ts';
import type { EditorContext } from '../editor-context.ts';
import type { Suggestion } from '../typescript/api.ts';
import { ask, isWarm } from './connection.ts';
import { symbolCard } from './symbol-card.ts';

const icons: [kind: RegExp, icon: string][] = [
  [/method/, 'method'],
  [/function/, 'function'],
  [/property|getter|setter|attribute/, 'property'],
  [/class/, 'class'],
  [/interface|type|enum/, 'type'],
  [/keyword/, 'keyword'],
  [/module|directory|script/, 'namespace'],
  [/string/, 'text'],
];

/** Whether TypeScript should be asked at the cursor. */
function isCode(context: CompletionContext): boolean {
  const { state, pos, explicit } = context;
  const { name, parent } = syntaxTree(state).resolveInner(pos, -1);
  // Of a tag's names, only the part after the dot in `<Tabs.Item` is left to TypeScript.
  if (name === 'TagName') return !/CloseTag$/.test(parent!.name) && !!context.matchBefore(/<[A-Z][\w$]*\.[\w$.]*$/);
  if (/Tag$|Text$|Comment$|^Number$/.test(name) && !/^(JSX)?(Open|SelfClosing)Tag$/.test(name)) return false;
  const trigger = /String|AttributeValue/.test(name)
    ? /[\w"'/:@]/
    : name === 'AttributeName'
      ? /[\w:-]/
      : /[\p{L}\d_$.]/u;
  return explicit || trigger.test(state.sliceDoc(pos - 1, pos));
}

function toCompletion(
  editor: EditorContext,
  context: CompletionContext,
  suggestion: Suggestion,
  index: number,
): Option {
  const { label, kind, rank, source, replacement } = suggestion;
  const details = () => ask(editor, context.state, (service) => service.details(index)).catch(() => undefined);

  async function apply(view: EditorView, completion: Completion, from: number, to: number) {
    const edit = insertCompletionText(
      view.state,
      replacement?.text ?? label,
      Math.min(from, replacement?.from ?? from),
      to,
    );
    view.dispatch({ ...edit, annotations: pickedCompletion.of(completion) });
    if (!source) return;
    const path = editor.path();
    // The edits were worked out for the text as it was when the list was made. They add an import above the word, so
    // typing since then has normally not moved their positions. `isIntact` checks that.
    const changes = (await details())?.edits ?? [];
    const isIntact = ({ to }: { to: number }) => view.state.sliceDoc(0, to) === context.state.sliceDoc(0, to);
    if (editor.path() === path && changes.every(isIntact)) view.dispatch({ changes, userEvent: 'input.complete' });
  }

  /** CodeMirror drops a promised card if anything about the list changes meanwhile, so this one is filled in later. */
  function info(): HTMLElement {
    const holder = document.createElement('div');
    void details().then((found) => {
      if (!found) return;
      holder.append(symbolCard(found));
      if (context.view) repositionTooltips(context.view);
    });
    return holder;
  }

  return {
    label,
    detail: source,
    addsImport: !!source,
    type: icons.find(([pattern]) => pattern.test(kind))?.[1] ?? 'variable',
    boost: Math.max(-99, (11 - rank) * 10),
    apply: source || replacement ? apply : undefined,
    info: /keyword|string|script|directory/.test(kind) ? undefined : info,
  };
}

export function completion(editor: EditorContext) {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const ofMode = await fromMode(context);
    // After a space in a tag the mode offers HTML's attributes, where a component's props are wanted.
    const isAsked = isCode(context) || (!!ofMode && !!context.matchBefore(/\s$/));
    // While TypeScript is still downloading, the language mode's own suggestions are shown without waiting for it. They
    // last for one key only, so that they never keep TypeScript's out.
    if (!isAsked || (ofMode && !isWarm() && !context.explicit)) return ofMode && { ...ofMode, validFor: undefined };
    const { state, pos } = context;
    const found = await ask(editor, state, (service, path) => service.completions(path, pos)).catch(() => undefined);
    if (!found?.suggestions.length) return ofMode;
    const options = found.suggestions.map((suggestion, index) => toCompletion(editor, context, suggestion, index));
    const typed = state.sliceDoc(found.from, pos);
    return {
      from: found.from,
      options,
      validFor: (text) => text.startsWith(typed) && /^[\w$]*$/.test(text.slice(typed.length)),
    };
  }
  return typedSuggestions.of(complete);
}
