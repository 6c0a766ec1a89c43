// Lets one step of a file's undo history change other files too.
import { invertedEffects } from '@codemirror/commands';
import { ChangeSet, StateEffect, Text, type ChangeSpec, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { contentAt } from '../../../project/changes.ts';
import type { EditorContext } from '../editor-context.ts';
import { editableText, storedAfter } from '../line-endings.ts';
import { changesTo } from '../text-changes.ts';

export interface FileEdit {
  path: string;
  /** The text that `changes` were made for. */
  base: Text;
  changes: ChangeSet;
}

export const editOtherFiles = StateEffect.define<FileEdit[]>();

export const documentOf = (stored: string): Text => Text.of(editableText(stored).split('\n'));

/** Makes an edit in a file that may have changed since. A part whose text is no longer there is left out. */
export function replayed({ base, changes }: FileEdit, stored: string): string {
  const now = documentOf(stored);
  const since = ChangeSet.of(changesTo(base, now.toString()), base.length);
  const possible: ChangeSpec[] = [];
  changes.iterChanges((oldFrom, oldTo, _from, _to, insert) => {
    const [from, to] = [since.mapPos(oldFrom, 1), since.mapPos(oldTo, -1)];
    if (now.sliceString(from, to) === base.sliceString(oldFrom, oldTo)) possible.push({ from, to, insert });
  });
  const edit = ChangeSet.of(possible, now.length);
  return storedAfter(stored, stored, edit, edit.apply(now));
}

const reversed = ({ path, base, changes }: FileEdit): FileEdit => ({
  path,
  base: changes.apply(base),
  changes: changes.invert(base),
});

export const otherFiles = (editor: EditorContext): Extension => [
  invertedEffects.of(({ effects }) =>
    effects.flatMap((effect) => (effect.is(editOtherFiles) ? editOtherFiles.of(effect.value.map(reversed)) : [])),
  ),
  EditorView.updateListener.of(({ transactions }) => {
    const effects = transactions.flatMap(({ effects }) => effects);
    for (const edit of effects.flatMap((effect) => (effect.is(editOtherFiles) ? effect.value : []))) {
      const stored = contentAt(editor.files(), edit.path);
      if (typeof stored === 'string') editor.write(edit.path, replayed(edit, stored));
    }
  }),
];
