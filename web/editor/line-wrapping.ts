import { countColumn, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin } from '@codemirror/view';

/** A deeper indent than this would leave a phone too little room for the text. */
const MOST_COLUMNS = 16;

function indentsIn({ state, viewport }: EditorView) {
  const marks = [];
  for (let position = viewport.from; position <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(position);
    const columns = Math.min(countColumn(text, state.tabSize, text.search(/\S|$/)), MOST_COLUMNS);
    const style = `padding-left: calc(4px + ${columns}ch); text-indent: -${columns}ch`;
    if (columns) marks.push(Decoration.line({ attributes: { style } }).range(from));
    position = to + 1;
  }
  return Decoration.set(marks);
}

/** Wraps long lines. The rows that continue a line are indented as far as its first. */
export const lineWrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    (view) => ({
      marks: indentsIn(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.marks = indentsIn(view);
      },
    }),
    { decorations: ({ marks }) => marks },
  ),
];
