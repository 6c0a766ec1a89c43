import { insertCompletionText, pickedCompletion } from '@codemirror/autocomplete';
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorContext } from '../editor-context.ts';
import { componentsFor, type Component } from './components.ts';
import { ELEMENTS } from './elements.ts';
import type { Option } from './enter-key.ts';
import { importEdit } from './module-code.ts';

const OPENING = /^((JSX)?StartTag|IncompleteTag|TagName|JSXIdentifier)$/;

function suggestionFor(path: string, { name, source, isDefault, isAstros }: Component): Option {
  const suggestion = { label: name, type: 'class', boost: isAstros ? 20 : source ? 50 : 60 };
  if (!source) return suggestion;
  return {
    ...suggestion,
    detail: source,
    addsImport: true,
    apply(view, completion, from, to) {
      const changes = importEdit(path, view.state.doc.toString(), isDefault ? name : `{ ${name} }`, source);
      const typed = insertCompletionText(view.state, name, from, to);
      view.dispatch({ ...typed, annotations: pickedCompletion.of(completion) }, { changes, sequential: true });
    },
  };
}

/**
 * After `<`, offers the project's components, then Astro's, then HTML's elements. It reads the files itself, so the
 * list is there at once, even while TypeScript is downloading.
 */
export function tagSuggestions(editor: Pick<EditorContext, 'files' | 'path'>, context: CompletionContext) {
  const path = editor.path();
  const typed = /\.(astro|mdx|[jt]sx)$/.test(path) && context.matchBefore(/<[\p{L}\d_$-]*$/u);
  if (!typed) return undefined;
  const { name } = syntaxTree(context.state).resolveInner(context.pos, -1);
  if (!OPENING.test(name)) return undefined;
  const components = componentsFor(editor.files(), path, context.state.doc.toString());
  return {
    from: typed.from + 1,
    options: [
      ...components.map((component) => suggestionFor(path, component)),
      ...[...ELEMENTS].map((label) => ({ label, type: 'type' })),
    ],
    validFor: /^[\p{L}\d_$-]*$/u,
  } satisfies CompletionResult;
}
