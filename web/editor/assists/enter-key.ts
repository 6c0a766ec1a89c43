import {
  acceptCompletion,
  closeCompletion,
  currentCompletions,
  selectedCompletion,
  type Completion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

export interface Option extends Completion {
  addsImport?: boolean;
}

/** Editors whose list the user has asked for, or has moved in, since last typing. */
const choosing = new WeakSet<EditorView>();

/**
 * Whether Enter after the text `before` means "take this suggestion". It does if the suggestion finishes a word that
 * is half typed, or imports it. After a whole word it means a new line, and a loose match is no reason to think
 * otherwise.
 */
export function enterAccepts(before: string, selected: Option, listed: readonly Option[]): boolean {
  const word = /[\p{L}\d_$]*$/u.exec(before)![0];
  if (listed.some(({ label, addsImport }) => label === word && !addsImport)) return false;
  const { label, addsImport = false } = selected;
  if (before.endsWith(label) && label.length >= word.length) return addsImport;
  // A label may be longer than a word, as `client:load` is.
  for (let length = label.length; length >= Math.max(1, word.length); length--) {
    if (before.toLowerCase().endsWith(label.slice(0, length).toLowerCase())) return true;
  }
  return /[./]$/.test(before);
}

function onEnter(view: EditorView): boolean {
  const { state } = view;
  const selected = selectedCompletion(state);
  const { head } = state.selection.main;
  const before = state.sliceDoc(Math.max(0, head - 200), head);
  const isMeant = selected && (choosing.has(view) || enterAccepts(before, selected, currentCompletions(state)));
  if (isMeant && acceptCompletion(view)) return true;
  closeCompletion(view);
  return false;
}

export const enterKey: Extension = [
  EditorView.domEventObservers({
    keydown({ key, ctrlKey }, view) {
      const isMoving = /^(Arrow|Page)(Up|Down)$/.test(key) && selectedCompletion(view.state);
      if (isMoving || (key === ' ' && ctrlKey)) choosing.add(view);
    },
  }),
  EditorView.updateListener.of(({ docChanged, selectionSet, view }) => {
    if (docChanged || selectionSet) choosing.delete(view);
  }),
  keymap.of([{ key: 'Enter', run: onEnter }]),
];
