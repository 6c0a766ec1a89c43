// The editor's side of the swap with still code. Importing this downloads the editor.
import { EditorView } from '@codemirror/view';
import '../../editor/code-editor.ts';
import type { CodeEditor } from '../../editor/code-editor.ts';
import { modeFor } from '../../editor/modes/modes.ts';
import type { Place } from './still-code.ts';

/** Without its mode, the editor would show the code without colours for a moment. */
export const loadMode = async (path: string): Promise<unknown> =>
  modeFor(path)
    ?.load()
    .catch(() => {});

export function takeOver(editor: CodeEditor, { anchor, head, hasFocus, top: [offset, hidden] }: Place): void {
  const dom = editor.renderRoot.querySelector<HTMLElement>('.cm-editor');
  const view = dom && EditorView.findFromDOM(dom);
  if (!view) return;
  const within = (position: number) => Math.min(position, view.state.doc.length);
  view.dispatch({ selection: { anchor: within(anchor), head: within(head) } });
  if (hasFocus) view.focus();
  // Asking for a line by its height makes the editor measure now, and do any scrolling of its own before ours.
  view.lineBlockAtHeight(0);
  view.scrollDOM.scrollTop = view.documentPadding.top + view.lineBlockAt(within(offset)).top + hidden;
}
