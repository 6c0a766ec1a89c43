import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, type StateEffect } from '@codemirror/state';
import { showDialog, type EditorView } from '@codemirror/view';
import { count } from '../../../project/wording.ts';
import type { EditorContext } from '../editor-context.ts';
import { showNotice } from '../notice.ts';
import type { Renaming } from '../typescript/api.ts';
import { ask } from './connection.ts';
import { documentOf, editOtherFiles } from './other-files.ts';

const IDENTIFIER = /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const RESERVED =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|let|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

/** Closes the field of an earlier rename that the user has left open. */
const closeEarlier = new WeakMap<EditorView, StateEffect<unknown>>();

/** Asks for a new name for the symbol at `position`, and changes it in every file as one step of this file's history. */
export async function renameSymbol(editor: EditorContext, view: EditorView, position: number): Promise<void> {
  const { state } = view;
  const path = editor.path();
  const word = state.wordAt(position);
  if (state.readOnly) return showNotice(view, 'This file is read-only.');
  if (!word) return showNotice(view, 'Put the cursor on a name to rename it.');
  const question = () => ask<Renaming>(editor, state, (service) => service.renaming(path, position));

  // The field opens before TypeScript has answered. Otherwise a quick typist would type the new name into the code.
  const value = state.sliceDoc(word.from, word.to);
  const input = { type: 'text', value, spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off' };
  view.dispatch({ effects: closeEarlier.get(view) });
  const dialog = showDialog(view, { label: 'New name', input, submitLabel: 'Rename', focus: true, top: true });
  closeEarlier.set(view, dialog.close);
  const form = await dialog.result;
  view.focus();
  const name = form?.querySelector('input')!.value.trim();
  if (!name || name === value) return;
  if (!IDENTIFIER.test(name) || RESERVED.test(name)) return showNotice(view, `“${name}” cannot be used as a name.`);

  const files = editor.files();
  const renaming = await question();
  if ('refusal' in renaming) return showNotice(view, renaming.refusal);
  const paths = Object.keys(renaming.spans);
  if (view.state.doc !== state.doc)
    return showNotice(view, `${value} was not renamed, because the file changed meanwhile.`);
  const locked = paths.find((other) => editor.markOf(other));
  if (locked) return showNotice(view, `${value} is also used in ${locked}, which cannot be edited.`);

  const edits = paths.map((other) => {
    const base = other === path ? state.doc : documentOf(files[other] as string);
    const specs = renaming.spans[other].map(({ from, to, prefix, suffix }) => ({
      from,
      to,
      insert: prefix + name + suffix,
    }));
    return { path: other, base, changes: ChangeSet.of(specs, base.length) };
  });
  view.dispatch({
    changes: edits.find((edit) => edit.path === path)?.changes,
    effects: editOtherFiles.of(edits.filter((edit) => edit.path !== path)),
    annotations: isolateHistory.of('full'),
    userEvent: 'rename',
  });
  const places = count(Object.values(renaming.spans).flat().length, 'place');
  showNotice(
    view,
    `Renamed ${value} in ${places}${paths.length > 1 ? `, in ${paths.length} files. Undo here restores them all` : ''}.`,
  );
}
