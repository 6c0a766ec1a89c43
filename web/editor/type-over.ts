// The editor closes brackets, quotes and tags, and continues lists. Someone who types that text too, as when copying
// an example, must not get it twice. CodeMirror sees to that only for a bracket on the cursor's own line.
import { pickedCompletion } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { EditorState, Prec, type Extension, type TransactionSpec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { MARKER, supplied, supply, type Supplied } from './supplied-text.ts';

const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** Android's keyboards compose each word in place, so its letters cannot be typed over one by one. */
const composesWords = () => /Android\b/.test(navigator.userAgent);

/** Whether something that `closer` would close was opened in this range, and is still open. */
function isOpenWithin(state: EditorState, from: number, to: number, closer: string): boolean {
  const opener = OPENERS[closer] ?? `<${closer.slice(2, -1)}`;
  let depth = 0;
  for (const { 0: token, index } of state.sliceDoc(from, to).matchAll(/[()[\]{}]|<\/[^<>]*>|<[^\s<>/]*/g)) {
    if (token !== opener && token !== closer) continue;
    const { name, parent } = syntaxTree(state).resolveInner(from + index, 1);
    if (!/String|Comment|RegExp|Text$|Op$/.test(name) && !/SelfClosingTag/.test(parent?.name ?? ''))
      depth += token === opener ? 1 : -1;
  }
  return depth > 0;
}

/** Unlike typing, this opens no list of suggestions, which would offer the rest of the tag a second time. */
const overTyped = (spec: TransactionSpec) => ({ ...spec, userEvent: 'input.complete', scrollIntoView: true });

const plainly = (state: EditorState, key: string) => ({
  ...state.replaceSelection(key),
  userEvent: 'input.type',
  scrollIntoView: true,
});

const tagAround = (state: EditorState, head: number) =>
  state.field(supplied).find(({ from, to }) => from < head && head < to && state.sliceDoc(from, from + 2) === '</');

/** The user is not typing this closing tag after all, so what they have `typed` of it goes in front of it. */
const typedBefore = ({ from }: Supplied, typed: string): TransactionSpec => ({
  changes: { from, insert: typed },
  selection: { anchor: from + typed.length },
  userEvent: 'input.type',
});

function withinTag(state: EditorState, tag: Supplied, head: number, key: string): TransactionSpec {
  if (state.sliceDoc(head, head + key.length) === key) return overTyped({ selection: { anchor: head + key.length } });
  if (/^[\p{L}\d_.:>-]/u.test(key)) return typedBefore(tag, state.sliceDoc(tag.from, head) + key);
  return overTyped({ changes: { from: tag.to, insert: key }, selection: { anchor: tag.to + key.length } });
}

function overCloser(state: EditorState, head: number, key: string): TransactionSpec | undefined {
  const next = state.field(supplied).find(({ from }) => from >= head && !state.sliceDoc(head, from).trim());
  if (!next) return;
  const closer = state.sliceDoc(next.from, next.to);
  const line = state.doc.lineAt(head);
  const before = state.sliceDoc(Math.max(line.from, next.opened), head) + key;
  // A lone `<` may as well open a child, so a tag is typed over from its slash on.
  const typed = closer.length > 1 ? /<\/[^<]*$/.exec(before)?.[0] : key;
  if (!typed || !closer.startsWith(typed) || (typed !== closer && composesWords())) return;
  const around = syntaxTree(state).resolveInner(head, -1);
  const isInLineComment = around.name === 'LineComment' && around.from >= next.opened;
  if (isInLineComment && next.from > head) return;
  const start = head + key.length - typed.length;
  if (/["'`]/.test(closer)) {
    const isEscaped = /(^|[^\\])(\\\\)*\\.$/.test(before);
    if (isEscaped) return plainly(state, key);
    if (next.from > head) return;
  } else if (isOpenWithin(state, next.opened, start, closer)) return;
  // A closer that has a line of its own is already indented as it should be.
  const closerLine = state.doc.lineAt(next.from);
  const isAlone = closerLine.from > head && !state.sliceDoc(line.from, start).trim();
  const changes = state.changes(isAlone ? { from: line.from, to: closerLine.from } : { from: start, to: next.from });
  return overTyped({ changes, selection: { anchor: changes.mapPos(next.from) + typed.length } });
}

const markerBefore = (state: EditorState, head: number) =>
  state.field(supplied).find(({ from, to }) => to <= head && MARKER.test(state.sliceDoc(from, to)));

function overMarker(state: EditorState, head: number, key: string): TransactionSpec | undefined {
  const marker = markerBefore(state, head);
  if (!marker || MARKER.exec(state.sliceDoc(marker.to, head) + key)?.index !== 0) return;
  const changes = state.changes([marker, { from: head, insert: key }]);
  return overTyped({ changes, selection: { anchor: changes.mapPos(head, 1) } });
}

/** Runs an edit that is worked out for the one cursor, if there is only one and the edit applies. */
function atCursor(view: EditorView, edit: (state: EditorState, head: number) => TransactionSpec | undefined): boolean {
  const { state } = view;
  const { ranges, main } = state.selection;
  const spec = !state.readOnly && ranges.length === 1 && main.empty ? edit(state, main.head) : undefined;
  if (spec) view.dispatch(spec);
  return !!spec;
}

function onInput(view: EditorView, from: number, to: number, key: string): boolean {
  return atCursor(view, (state, head) => {
    if (view.composing || from !== head || to !== head || !key) return;
    const tag = tagAround(state, head);
    if (tag) return withinTag(state, tag, head, key);
    // An apostrophe, as in `{name}'s`, would be given a partner that nobody is going to type over.
    const isApostrophe = key === "'" && /[})\]>*`]/.test(state.sliceDoc(Math.max(0, head - 1), head));
    return overCloser(state, head, key) ?? (isApostrophe ? plainly(state, key) : overMarker(state, head, key));
  });
}

const onBackspace = (view: EditorView) =>
  atCursor(view, (state, head) => {
    const tag = tagAround(state, head);
    return tag && typedBefore(tag, state.sliceDoc(tag.from, head - 1));
  });

function onEnter(view: EditorView): boolean {
  // The line is broken after a half-typed closing tag, and not inside it.
  atCursor(view, (state, head) => {
    const tag = tagAround(state, head);
    return tag && { selection: { anchor: tag.to } };
  });
  // A second Enter ends a list, and leaves the blank line that Markdown needs after one.
  return atCursor(view, (state, head) => {
    const marker = markerBefore(state, head);
    const line = state.doc.lineAt(head);
    if (marker?.from !== line.from || marker.to !== line.to) return;
    return overTyped({ changes: { ...marker, insert: '\n' }, selection: { anchor: marker.from + 1 } });
  });
}

/** Some modes finish a closing tag at its `</`, and jump past it. The cursor stays, so that the rest is typed over. */
const stayInFinishedTag = EditorState.transactionFilter.of((edit) => {
  // Svelte's mode writes the slash and the rest in one edit. The others complete the tag in a second one.
  const typed = edit.isUserEvent('input.complete') ? '</' : edit.isUserEvent('input.type') ? '<' : '';
  const { ranges, main } = edit.newSelection;
  const start = Math.max(0, edit.startState.selection.main.head - typed.length);
  // The same edit may indent the line anew.
  const from = edit.changes.mapPos(start, 1);
  const isFinished =
    typed &&
    edit.startState.sliceDoc(start, start + typed.length) === typed &&
    ranges.length === 1 &&
    edit.docChanged &&
    !edit.annotation(pickedCompletion) &&
    /^<\/[^<>]*>$/.test(edit.newDoc.sliceString(from, main.head));
  if (!isFinished) return edit;
  if (composesWords()) return plainly(edit.startState, '</'.slice(typed.length));
  return [
    edit,
    { selection: { anchor: from + 2 }, effects: supply.of({ opened: from, from, to: main.head }), sequential: true },
  ];
});

export const typeOver: Extension = [
  stayInFinishedTag,
  Prec.highest([
    EditorView.inputHandler.of(onInput),
    keymap.of([
      { key: 'Enter', run: onEnter },
      { key: 'Backspace', run: onBackspace },
    ]),
  ]),
];
