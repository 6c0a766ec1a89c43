import { expect, test } from 'vitest';
import { withAttributes } from '../../../web/embed/file-marks.ts';
import { matchesAny } from '../../../project/embed/file-patterns.ts';
import { dedent } from '../../../protocol/text.ts';
import { linesIn } from '../../../project/embed/line-ranges.ts';
import { isLight } from '../../../web/embed/page-scheme.ts';

test('inline code loses its common indentation and its blank ends, and nothing else', () => {
  expect(dedent('\n    ---\n      a  \n\n  \n    b\n  ')).toBe('---\n  a  \n\n\nb');
  expect(dedent('\t\t\ta\n\t\tb')).toBe('\ta\nb');
  expect(dedent('\ta\n  b')).toBe('\ta\n  b');
  expect(dedent(' \n ')).toBe('');
});

test('line ranges stop at the end of the file, however large they are', () => {
  expect(linesIn('0-2, 2, 4-999999999999', 5)).toEqual([1, 2, 4, 5]);
});

test('a pattern names a file, a folder or everything', () => {
  const matching = (pattern) => ['src/a.js', 'src/a.json', 'srcs/[b].js'].filter((path) => matchesAny([pattern], path));
  expect(['src', 'src/', 'src/a.js', 'srcs/[b].js', '*'].map((pattern) => matching(pattern).length)).toEqual([
    2, 2, 1, 1, 3,
  ]);
});

test("attributes add to what the code's own blocks say", () => {
  const marks = withAttributes(
    { hidden: ['x'], readonly: [], highlight: { x: '1' } },
    { hiddenFiles: 'a b', readonlyFiles: 'my file.js, c', highlight: '2-3,5; src/b.css:7' },
    [],
    'first',
  );
  expect(marks).toEqual({
    hidden: ['x', 'a', 'b'],
    readonly: ['my file.js', 'c'],
    highlight: { x: '1', first: '2-3,5', 'src/b.css': '7' },
  });
});

test('light text is recognised in every form of computed colour', () => {
  const light = ['rgb(200, 205, 210)', 'oklch(0.9 0.01 250)', 'lab(88 0 -3)', 'color(display-p3 0.9 0.9 0.9)'];
  const dark = ['rgba(60, 60, 67, 0.9)', 'oklch(0.3 0.03 250)', 'lch(20 5 250)', 'color(srgb 0.1 0.1 0.2)'];
  expect([...light, ...dark].filter(isLight)).toEqual(light);
});
