import { expect, test } from 'vitest';
import { findPaths, searchFiles } from '../../../project/search.ts';

const files = { 'b.ts': 'x\r\n  call(a.b) // A.B', 'a.md': 'a-b', 'c.png': new Uint8Array([97, 46, 98]) };

test('a search takes its query literally, skips binary files and gives each place', () => {
  expect(searchFiles(files, 'a.b')).toEqual([
    { file: 'b.ts', line: 2, column: 8, excerpt: ['call(', 'a.b', ') // A.B'] },
    { file: 'b.ts', line: 2, column: 16, excerpt: ['call(a.b) // ', 'A.B', ''] },
  ]);
  expect(searchFiles(files, 'A.B', { matchCase: true })).toHaveLength(1);
  expect(searchFiles(files, 'a', { most: 2 })).toHaveLength(2);
});

test('quick open puts a matching name before a matching folder, and that before scattered letters', () => {
  const paths = ['src/lib/log.ts', 'src/blog/a.md', 'src/pages/blog.astro', 'src/big-log.ts', 'x.ts'];
  expect(findPaths(paths, 'Blog')).toEqual([
    'src/pages/blog.astro',
    'src/blog/a.md',
    'src/big-log.ts',
    'src/lib/log.ts',
  ]);
});
