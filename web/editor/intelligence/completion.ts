import {
  autocompletion,
  insertCompletionText,
  pickedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorView } from '@codemirror/view';
import type { Suggestion } from '../typescript/api.ts';
import { ask, isWarm, type Editor } from './connection.ts';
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

/**
 * Returns a pattern for the labels of TypeScript's suggestions that suit the cursor's position, or nothing if
 * TypeScript should not be asked there.
 */
function filterAt({ state, pos, explicit }: CompletionContext): RegExp | undefined {
  const { name, from, parent } = syntaxTree(state).resolveInner(pos, -1);
  const isComponent =
    name === 'TagName' && !/CloseTag$/.test(parent!.name) && /[A-Z]/.test(state.sliceDoc(from, from + 1));
  if (/Tag(Name)?$|^Text$|Comment$/.test(name) && !/^(Open|SelfClosing)Tag$/.test(name))
    return isComponent ? /^[A-Z]/ : undefined;
  const trigger = /String|AttributeValue/.test(name)
    ? /[\w"'/:@]/
    : name === 'AttributeName'
      ? /[\w:-]/
      : /[\p{L}\d_$.]/u;
  return explicit || trigger.test(state.sliceDoc(pos - 1, pos)) ? /^/ : undefined;
}

/** Returns what the language mode suggests without TypeScript: tags, CSS and keywords. */
async function fromMode(context: CompletionContext): Promise<CompletionResult | null> {
  const sources = context.state.languageDataAt<CompletionSource>('autocomplete', context.pos);
  const results = (await Promise.all(sources.map((source) => source(context)))).filter((result) => !!result);
  const options = results.flatMap(({ from, options }) => (from === results[0].from ? options : []));
  return results.length ? { from: results[0].from, to: results[0].to, options } : null;
}

function toCompletion(editor: Editor, context: CompletionContext, suggestion: Suggestion, index: number): Completion {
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

  return {
    label,
    detail: source,
    type: icons.find(([pattern]) => pattern.test(kind))?.[1] ?? 'variable',
    boost: Math.max(-99, (11 - rank) * 10),
    apply: source || replacement ? apply : undefined,
    info: () =>
      details().then((info) => (info && !/keyword|string|script|directory/.test(kind) ? symbolCard(info) : null)),
  };
}

export function completion(editor: Editor) {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const filter = filterAt(context);
    // While TypeScript is still downloading, the language mode's own suggestions are shown without waiting for it.
    const early = filter && !isWarm() && !context.explicit ? await fromMode(context) : null;
    if (early || !filter) return early ?? fromMode(context);
    const { state, pos } = context;
    const found = await ask(editor, state, (service, path) => service.completions(path, pos)).catch(() => undefined);
    if (!found?.suggestions.length) return fromMode(context);
    const options = found.suggestions.map((suggestion, index) => toCompletion(editor, context, suggestion, index));
    const typed = state.sliceDoc(found.from, pos);
    return {
      from: found.from,
      options: options.filter(({ label }) => filter.test(label)),
      validFor: (text) => text.startsWith(typed) && /^[\w$]*$/.test(text.slice(typed.length)),
    };
  }
  return autocompletion({ override: [complete] });
}
