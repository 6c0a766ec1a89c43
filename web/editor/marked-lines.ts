import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

const mark = Decoration.line({ class: 'cm-markedLine' });

export const markLines = StateEffect.define<number[]>();

/** Marks follow their lines through edits. */
export const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(markLines))?.value as number[] | undefined;
    if (!lines && changes.empty) return marks;
    const starts = new Set<number>();
    if (lines) {
      for (const line of lines) {
        if (Number.isInteger(line) && line >= 1 && line <= newDoc.lines) starts.add(newDoc.line(line).from);
      }
    } else {
      for (const old = marks.iter(); old.value; old.next()) starts.add(newDoc.lineAt(changes.mapPos(old.from, 1)).from);
    }
    return Decoration.set(
      [...starts].map((start) => mark.range(start)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
