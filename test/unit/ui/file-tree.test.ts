import { expect, test, vi } from 'vitest';
import { copyEntry, isPlainPage, looksLikeRoute, showPage } from '../../../project/file-actions.ts';
import { Workspace } from '../../../project/workspace.ts';
import { copyName, finishedPath, fullPathIn } from '../../../web/ui/typed-path.ts';

const paths = ['src/pages/index.astro', 'src/pages/docs/a.md', 'docs/notes.md', 'scripts/seed.js'];

test.each(['src/', 'src/components/A.astro', './src/a.ts', 'public/a.svg', 'scripts/b.js', '/a', 'astro.config.mjs'])(
  '%s typed after src/pages/ is a full path',
  (typed) => expect(fullPathIn(typed, 'src/pages/', paths)).toBe(typed),
);

test.each(['src', 'about.astro', 'blog/a.md', 'docs/b.md', 'srcs/a.md', '../components/A.astro', 'package.json.ts'])(
  '%s typed after src/pages/ stays after it',
  (typed) => expect(fullPathIn(typed, 'src/pages/', paths)).toBeUndefined(),
);

test('a package.json can be made in a folder that holds no pages', () => {
  expect(fullPathIn('package.json', 'packages/ui/', paths)).toBeUndefined();
});

test.each([
  [' /src/a.ts ', '', 'src/a.ts'],
  ['src/pages/../components/./A.astro', 'src/pages/', 'src/components/A.astro'],
  ['../../a.ts', '', '../../a.ts'],
  ['src/pages/', 'src/pages/', 'src/pages/'],
  ['src/B.astro.astro', 'src/A.astro', 'src/B.astro'],
  ['src/a.js.js', 'src/', 'src/a.js.js'],
  ['src/a.js.js', 'src/a.js.js', 'src/a.js.js'],
])('the text %j in a field that began as %j means %s', (text, initial, path) => {
  expect(finishedPath(text, initial)).toBe(path);
});

test.each([
  ['src/a.astro', 'src/a-copy-2.astro'],
  ['feed.xml.ts', 'feed-copy.xml.ts'],
  ['[...slug].astro', '[...slug]-copy.astro'],
  ['.env', '.env-copy'],
  ['src', 'src-copy'],
])('the copy of %s is %s', (entry, copy) => {
  expect(copyName(['src/a.astro', 'src/a-copy.astro'], entry)).toBe(copy);
});

test('a folder is copied with all that it holds, and never over another', () => {
  const workspace = new Workspace({ files: { 'a/x.js': '1', 'a/b/y.js': '2', 'ab.js': '3' } });
  copyEntry(workspace, 'a', 'c');
  expect(workspace.files).toEqual({ 'a/x.js': '1', 'a/b/y.js': '2', 'ab.js': '3', 'c/x.js': '1', 'c/b/y.js': '2' });
  expect(() => copyEntry(workspace, 'ab.js', 'c/x.js')).toThrow('c/x.js already exists.');
});

test('pages and endpoints are told from other files', () => {
  const plain = ['src/pages/a.astro', 'app/pages/blog/b.md'];
  const routes = [...plain, 'src/pages/[id].astro', 'src/pages/feed.xml.ts'];
  const all = [...routes, 'src/pages/_a/b.astro', 'src/pages/a.css', 'public/pages/a.html', 'src/ui/pages/A.astro'];
  expect(all.filter(looksLikeRoute)).toEqual(routes);
  expect(all.filter(isPlainPage)).toEqual(plain);
});

test('a page is shown at the address that Astro gives it, or the error says why it has none', async () => {
  const sandbox = {
    navigate: vi.fn(async () => {}),
    routes: async () => [
      { file: 'a', paths: ['/base/a'] },
      { file: 'b', pattern: '/[id]', paths: [] },
    ],
  };
  await showPage({ sandbox }, 'a');
  expect(sandbox.navigate).toHaveBeenCalledWith('/base/a');
  await expect(showPage({ sandbox }, 'b')).rejects.toThrow('Type one that fits /[id]');
  await expect(showPage({ sandbox }, 'c')).rejects.toThrow('Astro makes no page of c.');
});
