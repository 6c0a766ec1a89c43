import type { EditorState, Transaction } from '@codemirror/state';
import { expandAbbreviation } from '@emmetio/codemirror6-plugin';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';

/** More elements or words than this come from a slip of the finger, and making them could freeze the page. */
const MOST_REPEATS = 1000;

/** Returns the transaction that would expand the abbreviation before the cursor. */
export function expansionIn(state: EditorState): Transaction | undefined {
  const { head } = state.selection.main;
  const counts =
    state.sliceDoc(state.doc.lineAt(head).from, head).match(/(?<=\*|(?:lorem|lipsum)[a-z]*(?:\d*-)?)\d+/gi) ?? [];
  if (counts.map(Number).reduce((product, count) => product * (count || 1), 1) > MOST_REPEATS) return undefined;
  let expansion: Transaction | undefined;
  // Emmet throws on an abbreviation that it cannot parse.
  unlessThrown(() => expandAbbreviation({ state, dispatch: (transaction) => (expansion = transaction) }));
  return expansion;
}
