// What an author draws on a file's code, as Expressive Code's options of the same names do.

/** Each is a `data-` attribute of a file's `<pre>`. */
export const ANNOTATION_KINDS = ['ins', 'del', 'mark', 'collapse'] as const;

export type AnnotationKind = (typeof ANNOTATION_KINDS)[number];

/** Lines count from 1. With `columns`, it is a part of the line `first`, from one offset up to another. */
export interface Annotation {
  kind: AnnotationKind;
  first: number;
  last: number;
  columns?: [from: number, to: number];
}

/** Annotations, with the text whose lines they count. */
export interface Annotated {
  text: string;
  annotations: Annotation[];
}

/** Reads lines as in `2-4,7`, and parts of lines as in `3:0-5`. What the text does not have is left out. */
export function annotationsIn(ranges: Partial<Record<AnnotationKind, string>>, text: string): Annotation[] {
  const lines = text.split('\n');
  return ANNOTATION_KINDS.flatMap((kind) =>
    [...(ranges[kind] ?? '').matchAll(/(\d+)(?::(\d+))?(?:-(\d+))?/g)].flatMap(
      ([, line, column, end]): Annotation[] => {
        const first = Number(line);
        if (first < 1 || first > lines.length) return [];
        if (column === undefined) {
          const last = Math.min(Number(end ?? line), lines.length);
          return last < first ? [] : [{ kind, first, last }];
        }
        const [from, to] = [Number(column), Math.min(Number(end), lines[first - 1].length)];
        return from < to && kind !== 'collapse' ? [{ kind, first, last: first, columns: [from, to] }] : [];
      },
    ),
  );
}

/** The folded regions, in order. Those that overlap become one. */
export function foldsOf(annotations: Annotation[]): Annotation[] {
  const folds: Annotation[] = [];
  for (const fold of annotations.filter(({ kind }) => kind === 'collapse').sort((a, b) => a.first - b.first)) {
    const before = folds.at(-1);
    if (before && fold.first <= before.last) before.last = Math.max(before.last, fold.last);
    else folds.push({ ...fold });
  }
  return folds;
}

export const foldLabel = (lines: number): string => `${lines} collapsed ${lines === 1 ? 'line' : 'lines'}`;

/** How many rows a text takes, where a folded region takes one. */
export const rowsOf = (text: string, annotations: Annotation[]): number =>
  foldsOf(annotations).reduce((rows, { first, last }) => rows - (last - first), text.split('\n').length);
