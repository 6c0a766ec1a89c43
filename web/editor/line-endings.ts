// CodeMirror counts every line break as one character. These keep a file's own breaks and byte order mark intact.
import type { ChangeSet, Text } from '@codemirror/state';

const BOM = '\uFEFF';

/** A file's text as the editor holds it. */
export const editableText = (stored: string): string => stored.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/**
 * Makes an edit in the stored text, and changes no other byte. `original` is the text before any edit: new lines end
 * as its first line does, and undoing everything brings it back exactly.
 */
export function storedAfter(original: string, stored: string, changes: ChangeSet, result: Text): string {
  const mark = stored.startsWith(BOM) ? BOM : '';
  if (!original.includes('\r')) return mark + result.toString();
  if (editableText(original) === result.toString()) return original;
  const lineBreak = /\r\n?|\n/.exec(original)![0];
  let output = mark;
  let offset = mark.length;
  let position = 0;
  const advanceTo = (target: number) => {
    const start = offset;
    for (; position < target; position++) offset += stored.startsWith('\r\n', offset) ? 2 : 1;
    return stored.slice(start, offset);
  };
  changes.iterChanges((from, to, _from, _to, inserted) => {
    output += advanceTo(from) + inserted.sliceString(0, inserted.length, lineBreak);
    advanceTo(to);
  });
  output += stored.slice(offset);
  // If the edit has put a lone CR right before an LF, the two would read as one line break. All breaks are then
  // rewritten.
  const merged = editableText(output).length !== result.length;
  return merged ? mark + result.sliceString(0, result.length, lineBreak) : output;
}
