// Notes what the editor closes or continues, from the first key on. The code that types over it is downloaded later.
import { StateEffect, StateField, type Transaction } from '@codemirror/state';

/** Text that the editor wrote for the user. It is remembered while a cursor is between `opened` and its end. */
export interface Supplied {
  /** Where the text that it closes begins. For a list's marker, that is the marker's own start. */
  opened: number;
  from: number;
  to: number;
}

const CLOSER = /^([)\]}"'`]|<\/[^<>]*>)$/;
export const MARKER = /([-*+]|\d+[.)]|>) (\[ \] )?$/;

export const supply = StateEffect.define<Supplied>();

/** Each language mode closes tags in its own way, so what was supplied is read from the edit itself. */
function suppliedBy(edit: Transaction): Supplied[] {
  const found = edit.effects.flatMap((effect) => (effect.is(supply) ? effect.value : []));
  if (found.length || !edit.isUserEvent('input') || edit.isUserEvent('input.paste')) return found;
  edit.changes.iterChangedRanges((_fromA, _toA, start, to) => {
    const head = edit.newSelection.ranges.find(({ head }) => head >= start && head <= to)?.head;
    if (head === undefined) return;
    const written = edit.newDoc.sliceString(start, to);
    const marker = head === to && written.includes('\n') && MARKER.exec(written)?.[0];
    if (marker) found.push({ opened: to - marker.length, from: to - marker.length, to });
    else if (CLOSER.test(written.slice(head - start))) found.push({ opened: head, from: head, to });
  });
  return found;
}

export const supplied = StateField.define<Supplied[]>({
  create: () => [],
  update(known, edit) {
    const { changes, newSelection } = edit;
    const kept = known
      .map(({ opened, from, to }) => ({
        opened: changes.mapPos(opened, -1),
        from: changes.mapPos(from, 1),
        to: changes.mapPos(to, -1),
      }))
      .filter(({ opened, from, to }) => {
        const isTypedOver = edit.isUserEvent('input.complete') || !(edit.selection || edit.docChanged);
        const isMarker = MARKER.test(edit.newDoc.sliceString(from, to));
        // A cursor that is moved into a closing tag has come to edit it.
        const last = isMarker ? edit.newDoc.lineAt(to).to : isTypedOver ? to - 1 : from;
        return from < to && newSelection.ranges.some(({ head }) => head >= opened && head <= last);
      });
    return [...kept, ...suppliedBy(edit)];
  },
});
