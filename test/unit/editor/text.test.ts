import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemDiagnostics } from '../../../web/editor/diagnostics.ts';
import { editableText, storedAfter } from '../../../web/editor/line-endings.ts';
import { changesTo } from '../../../web/editor/text-changes.ts';

function edit(stored, changes, original = stored) {
  const transaction = EditorState.create({ doc: editableText(stored) }).update({ changes });
  return {
    stored: storedAfter(original, stored, transaction.changes, transaction.newDoc),
    shown: transaction.newDoc.toString(),
  };
}

test('an edit keeps the byte order mark and every line ending that it does not touch', () => {
  expect(edit('\uFEFFa\r\nb\nc\r\n', { from: 3, insert: 'x\ny' }).stored).toBe('\uFEFFa\r\nbx\r\ny\nc\r\n');
  expect(edit('\uFEFFa\n', { from: 0, insert: 'x' }).stored).toBe('\uFEFFxa\n');
  expect(edit('a\r\nb\r\n', { from: 1, to: 2 }).stored).toBe('ab\r\n');
});

test('line endings come back after every line was deleted', () => {
  expect(edit('', { from: 0, insert: 'x\ny' }, 'a\r\nb').stored).toBe('x\r\ny');
  expect(edit('', { from: 0, insert: 'a\nb\n' }, 'a\r\nb\n').stored).toBe('a\r\nb\n');
});

test('the stored text always reads back as what the editor shows', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\n', '\r\n', '\r') });
  const property = fc.property(text, text, fc.nat(), fc.nat(), (stored, insert, a, b) => {
    const [from, to] = [a, b].map((n) => n % (editableText(stored).length + 1)).sort((x, y) => x - y);
    const result = edit(stored, { from, to, insert });
    expect(editableText(result.stored)).toBe(result.shown);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a change from outside, on both sides of the cursor, leaves it in its word', () => {
  const state = EditorState.create({ doc: 'one\nmiddle\nthree', selection: { anchor: 7 } });
  const after = state.update({ changes: changesTo(state.doc, 'zero\none\nmiddle\nfour') }).state;
  expect(after.sliceDoc(after.selection.main.head)).toBe('dle\nfour');
});

test('a problem marks its word or its line, and a place outside the file is brought inside', () => {
  const state = EditorState.create({ doc: 'one\n  two three' });
  const marked = (location) =>
    problemDiagnostics(state, 'a.ts', [{ severity: 'error', message: 'No', location }], () => {}).map(({ from, to }) =>
      state.sliceDoc(from, to),
    );
  expect(marked({ file: 'a.ts', line: 2, column: 7 })).toEqual(['three']);
  expect(marked({ file: 'a.ts', line: 99 })).toEqual(['two three']);
  expect(marked({ file: 'a.ts', line: NaN, column: -4 })).toEqual(['one']);
  expect(marked({ file: 'b.ts', line: 1 })).toEqual([]);
});
