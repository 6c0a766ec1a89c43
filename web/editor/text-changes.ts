import { diff } from '@codemirror/merge';
import type { ChangeSpec, Text } from '@codemirror/state';
import type { SourceLocation } from '../../protocol/reports.ts';

/** The smallest edits that turn `doc` into `text`, so that the cursor stays beside what it was beside. */
export function changesTo(doc: Text, text: string): ChangeSpec[] {
  return diff(doc.toString(), text, { timeout: 100 }).map(({ fromA, toA, fromB, toB }) => ({
    from: fromA,
    to: toA,
    insert: text.slice(fromB, toB),
  }));
}

const clamp = (value: unknown, most: number) => Math.min(Math.max(Math.trunc(Number(value)) || 1, 1), most);

/** A location may be stale or forged, so it is brought inside the document. Without a column, it is where the code starts. */
export function offsetOf(doc: Text, location: SourceLocation): number {
  const line = doc.line(clamp(location.line, doc.lines));
  return line.from + (location.column ? clamp(location.column, line.length + 1) - 1 : line.text.search(/\S|$/));
}
