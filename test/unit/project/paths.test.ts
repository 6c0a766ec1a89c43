import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathFault } from '../../../protocol/files.ts';
import { homeOf } from '../../../project/loose-files.ts';
import { placementFault } from '../../../project/paths.ts';
import { isSitePath } from '../../../project/project.ts';
import { addressToPath } from '../../../web/ui/address.ts';
import { fileTabs } from '../../../web/ui/file-tabs.ts';
import { treeRows } from '../../../web/ui/tree-rows.ts';

const seeded = { seed: 8, numRuns: 2000 };
const pieces = ['a', 'b.c', '.', '..', '/', '/', '\\', 'C:', '__proto__', '\t', '\0', '%2e', '?', '#', '@', 'é'];
const trickyPath = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
const ORIGIN = 'https://id.sandbox.example';

test('a usable path stays inside its project on any system, and is its own normal form', () => {
  fc.assert(
    fc.property(trickyPath, (name) => {
      if (pathFault(name)) return;
      expect(path.posix.resolve('/root', name)).toBe(`/root/${name}`);
      expect(path.win32.resolve('D:\\root', name)).toBe(`D:\\root\\${name.replaceAll('/', '\\')}`);
      expect(name.split('/')).not.toContain('__proto__');
    }),
    seeded,
  );
});

test('neither the path of a link nor a typed address leads out of the sandbox', () => {
  fc.assert(
    fc.property(trickyPath, (text) => {
      const target = isSitePath(text) ? text : addressToPath(text, ORIGIN);
      expect(new URL(target ?? '/', ORIGIN).origin).toBe(ORIGIN);
    }),
    seeded,
  );
});

test.each([
  ['about', '/about'],
  [' /a?b=1#c ', '/a?b=1#c'],
  ['', '/'],
  [`${ORIGIN}/blog`, '/blog'],
  ['localhost:4321/blog', '/blog'],
  ['https://elsewhere.example/', undefined],
  ['javascript:alert(1)', undefined],
])('the address %j means %j', (typed, meant) => expect(addressToPath(typed, ORIGIN)).toBe(meant));

test('a path is refused where it would clash with a file or a folder', () => {
  const paths = ['src/a.ts', 'src/lib/b.ts'];
  expect(placementFault(paths, 'src/lib')).toBe('src/lib already exists.');
  expect(placementFault(paths, 'src/a.ts/c.ts')).toBe('src/a.ts is a file, not a folder.');
  expect(placementFault(paths, 'src/lib/src', 'src')).toBe('A folder cannot move into itself.');
  expect(placementFault(paths, '../c.ts')).toBe('The path contains "..".');
  expect(placementFault(paths, 'src/li')).toBeUndefined();
});

test('loose files go where an Astro project keeps them', () => {
  const homes = ['public/logo.png', 'src/components/Card.astro', 'src/pages/about.md', 'src/middleware.ts'];
  expect(homes.map((home) => homeOf(path.basename(home)))).toEqual(homes);
  expect(['layouts/A.astro', 'astro.config.mjs'].map(homeOf)).toEqual(['src/layouts/A.astro', 'astro.config.mjs']);
});

test('the tree puts folders first, counts like a person and hides what a closed folder holds', () => {
  const rows = treeRows(['p10.md', 'p2.md', 'z/a.ts', 'shut/b.ts'], ['z/empty'], (folder) => folder !== 'shut');
  expect(rows.map(({ level, name }) => `${level} ${name}`)).toEqual([
    '1 shut',
    '1 z',
    '2 empty',
    '2 a.ts',
    '1 p2.md',
    '1 p10.md',
  ]);
});

test('tabs of files with one name show enough of their paths to differ', () => {
  const labels = fileTabs(['src/pages/index.astro', 'src/pages/blog/index.astro', 'src/a.ts']).map(
    ({ label }) => label,
  );
  expect(labels).toEqual(['pages/index.astro', 'blog/index.astro', 'a.ts']);
});
