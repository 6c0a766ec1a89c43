import { expect, test } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { findSources } from '../../../compiler-wasm/features/styles/tailwind/sources.ts';

const files = new FileSystem();
for (const path of ['src/a.astro', 'src/a.css', 'src/old/b.md', 'dist/c.html', 'node_modules/ui/d.js', '.env', 'e.png'])
  files.write(`/project/${path}`, '');
files.write('/project/.gitignore', 'dist/');

const base = '/project/src';
const listed = (root, ...patterns) =>
  [...findSources(files, root, patterns).list()].map((path) => path.slice(9)).sort();

test('detection passes over stylesheets, binary files, secrets, packages and what Git ignores', () => {
  expect(listed(null)).toEqual(['src/a.astro', 'src/old/b.md']);
});

test('source() narrows detection, or turns it off', () => {
  expect(listed({ base, pattern: './old' })).toEqual(['src/old/b.md']);
  expect(listed('none')).toEqual([]);
});

test('@source reaches packages and ignored files, and a later rule wins', () => {
  expect(
    listed(
      null,
      { base, pattern: '../node_modules/ui' },
      { base, pattern: '../dist/*.{html,js}' },
      { base, pattern: 'old', negated: true },
    ),
  ).toEqual(['dist/c.html', 'node_modules/ui/d.js', 'src/a.astro']);
});
