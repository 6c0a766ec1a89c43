import type { EditorState, Transaction } from '@codemirror/state';
import { expandAbbreviation } from '@emmetio/codemirror6-plugin';

/** Returns the transaction that would expand the abbreviation before the cursor. */
export function expansionIn(state: EditorState): Transaction | undefined {
  let expansion: Transaction | undefined;
  try {
    expandAbbreviation({ state, dispatch: (transaction) => (expansion = transaction) });
  } catch {
    // Emmet throws on an abbreviation that it cannot parse.
  }
  return expansion;
}
