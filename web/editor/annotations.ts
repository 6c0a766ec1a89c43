// Draws an author's annotations: inserted, deleted and marked code, and folded regions. They follow the reader's edits.
import { StateEffect, StateField, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { foldLabel, foldsOf, type Annotation } from '../../project/embed/annotations.ts';

export const annotate = StateEffect.define<Annotation[]>();

class FoldWidget extends WidgetType {
  readonly fold: Annotation;

  constructor(fold: Annotation) {
    super();
    this.fold = fold;
  }

  toDOM(view: EditorView): HTMLElement {
    const textContent = foldLabel(this.fold.last - this.fold.first + 1);
    const button = Object.assign(document.createElement('button'), { className: 'folded', textContent });
    button.onclick = () => {
      // A cursor in a folded region opens it.
      view.dispatch({ selection: { anchor: view.posAtDOM(button) }, userEvent: 'select' });
      view.focus();
    };
    return button;
  }
}

function decorationsOf(annotations: Annotation[], doc: Text): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (const { kind, first, last, columns } of annotations.filter(({ kind }) => kind !== 'collapse')) {
    const { from } = doc.line(first);
    if (columns) ranges.push(Decoration.mark({ class: `text-${kind}` }).range(from + columns[0], from + columns[1]));
    else
      for (let line = first; line <= last; line++)
        ranges.push(Decoration.line({ class: `line-${kind}` }).range(doc.line(line).from));
  }
  for (const fold of foldsOf(annotations)) {
    const replacement = Decoration.replace({ widget: new FoldWidget(fold), block: true, fold });
    ranges.push(replacement.range(doc.line(fold.first).from, doc.line(fold.last).to));
  }
  return Decoration.set(ranges, true);
}

const annotated = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(drawn, transaction) {
    const { effects, changes, newDoc, newSelection, selection } = transaction;
    const given = effects.find((effect) => effect.is(annotate))?.value as Annotation[] | undefined;
    if (given) return decorationsOf(given, newDoc);
    const { head } = newSelection.main;
    // A new editor puts its cursor at the start, which may be folded.
    const hasMoved =
      selection && (head !== transaction.startState.selection.main.head || transaction.isUserEvent('select'));
    const isEntered = (from: number, to: number) => hasMoved && from <= head && head <= to;
    // Code that the reader changes or moves into must not stay out of sight.
    return drawn
      .update({ filter: (from, to, { spec }) => !spec.fold || !changes.touchesRange(from, to) })
      .map(changes)
      .update({ filter: (from, to, { spec }) => !spec.fold || !isEntered(from, to) });
  },
  provide: (field) => EditorView.decorations.from(field),
});

function foldsIn(drawn: DecorationSet): Annotation[] {
  const folds: Annotation[] = [];
  for (const cursor = drawn.iter(); cursor.value; cursor.next())
    if (cursor.value.spec.fold) folds.push(cursor.value.spec.fold);
  return folds;
}

/** `onUnfold` is given each region that opens. */
export const annotations = (onUnfold: (fold: Annotation) => void) => [
  annotated,
  EditorView.updateListener.of(({ startState, state, transactions }) => {
    if (!transactions.length || transactions.some(({ effects }) => effects.some((effect) => effect.is(annotate))))
      return;
    const left = foldsIn(state.field(annotated));
    for (const fold of foldsIn(startState.field(annotated))) if (!left.includes(fold)) onUnfold(fold);
  }),
];
