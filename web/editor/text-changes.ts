import { diff } from '@codemirror/merge';
import type { ChangeSpec, Text } from '@codemirror/state';
import type { SourceLocation } from '../../protocol/reports.ts';

/**
 * Returns the smallest edits that turn `doc` into `text`, so that the cursor keeps its place in the surrounding text.
 */
export function changesTo(doc: Text, text: string): ChangeSpec[] {
  return diff(doc.toString(), text, { timeout: 100 }).map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: text.slice(fromB, toB),
  }));
}

const clamp = (value: unknown, most: number) => Math.min(Math.max(Math.trunc(Number(value)) || 1, 1), most);

/**
 * A location may be out of date, or forged by project code, so it is clamped to the document. Without a column, the
 * result is the line's first character that is not white space.
 */
export function offsetOf(doc: Text, location: SourceLocation): number {
  const line = doc.line(clamp(location.line, doc.lines));
  return line.from + (location.column ? clamp(location.column, line.length + 1) - 1 : line.text.search(/\S|$/));
}
