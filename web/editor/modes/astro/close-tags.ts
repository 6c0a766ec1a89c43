import { syntaxTree } from '@codemirror/language';
import type { ChangeSpec, EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { SyntaxNode } from '@lezer/common';

function nameOf(state: EditorState, tag: SyntaxNode): string {
  const name = tag.getChild('TagName');
  return name ? state.sliceDoc(name.from, name.to) : '';
}

/** How many more opening than closing tags have this name. */
function balance(state: EditorState, name: string): number {
  let open = 0;
  syntaxTree(state).iterate({
    enter({ name: kind, node }) {
      if (/^(Open|Close|MismatchedClose)Tag$/.test(kind) && nameOf(state, node) === name) {
        open += kind === 'OpenTag' ? 1 : -1;
      }
    },
  });
  return open;
}

/** What should follow a `>` typed just before `position`. */
export function afterTagEnd(state: EditorState, position: number): ChangeSpec | undefined {
  const end = syntaxTree(state).resolveInner(position, -1);
  if (end.name !== 'EndTag') return;
  const name = nameOf(state, end.parent!);
  const closer = `</${name}>`;
  if (end.parent!.name === 'OpenTag') return balance(state, name) > 0 ? { from: position, insert: closer } : undefined;
  const following = state.sliceDoc(position, position + 200);
  if (/CloseTag$/.test(end.parent!.name) && following.trimStart().startsWith(closer) && balance(state, name) < 0) {
    return { from: position, to: position + following.indexOf(closer) + closer.length };
  }
}

/**
 * Adds an element's closing tag when its opening tag is typed, and removes it again if the user goes on to type the
 * closing tag too.
 */
export const closeTags = EditorView.inputHandler.of((view, from, to, text, insert) => {
  if (text !== '>' || from !== to || view.composing || view.state.readOnly) return false;
  const typed = insert();
  const changes = typed.state.selection.ranges.length === 1 && afterTagEnd(typed.state, from + 1);
  if (changes) view.dispatch([typed, typed.state.update({ changes, userEvent: 'input.type' })]);
  return !!changes;
});
