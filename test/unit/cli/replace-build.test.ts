import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { replaceBuild } from '../../../cli/deployment/replace-build.ts';
import { readFiles, scratchFolder, writeFiles } from '../../support/scratch.ts';

const release = (name, more = {}) => ({
  '__orrery/settings.json': '{}',
  'index.html': `${name}\n`,
  [`assets/app-${name}.js`]: name,
  [`__orrery/assets/engine-${name}.js`]: name,
  ...more,
});

function site(files = {}) {
  const out = scratchFolder(onTestFinished, files);
  const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  return {
    out,
    warnings: () => warnings.mock.calls.join('\n'),
    build: (files, mostFiles?) => replaceBuild(scratchFolder(onTestFinished, files), out, mostFiles),
    list: () =>
      Object.keys(readFiles(out))
        .filter((name) => name !== '__orrery/written.json')
        .sort(),
    text: (file) => fs.readFileSync(path.join(out, file), 'utf8'),
  };
}

const namesOf = (...sets) => Object.keys(Object.assign({}, ...sets)).sort();

const mine = Object.fromEntries(
  ['assets/logo.png', 'assets/my-examples.js', 'embed/my-examples.js', 'examples/mine.json', 'tutorials/mine.json']
    .concat('stored/tutorials/intro/mine.json', 'editor/types/mine.json', '__orrery/notes.txt', 'CNAME.gz')
    .map((name) => [name, 'mine']),
);

test("the user's files stay, and hashed files stay for one more build", () => {
  const { out, build, list } = site();
  build(release('a', { 'stored/examples/gone.json': '', 'index.html.br': '' }));
  writeFiles(out, mine);
  build(release('b'));
  expect(list()).toEqual(namesOf(mine, release('a'), release('b')));
  expect(fs.existsSync(path.join(out, 'stored/examples'))).toBe(false);
  build(release('c'));
  expect(list()).toEqual(namesOf(mine, release('b'), release('c')));
});

test('a build that kept no record is known by its indexes and imports', () => {
  const hashed = {
    'assets/app-AAAAAAAA.js': '',
    'embed/panes-AAAAAAAA.js': 'import(`./lazy-BBBB-BBB.js`)',
    'embed/lazy-BBBB-BBB.js': '',
    'editor/prettier/yaml-AAAAAAAA.js': '',
    '__orrery/grammars/langs-1.0.0/css.js': '',
  };
  const { build, list } = site({
    ...mine,
    ...hashed,
    '__orrery/settings.json': '{}',
    'index.html': '<img src="assets/logo.png"><script src="assets/my-examples.js"></script>',
    'index.html.gz': '',
    'app-files.json': '{"assets":["assets/app-AAAAAAAA.js"]}',
    'orrery.js': 'import("./embed/panes-AAAAAAAA.js")',
    'editor/prettier/worker.js': 'import("./yaml-AAAAAAAA.js")',
    'examples/index.json': '[{"name":"blog"}]',
    'examples/blog.json': '',
    'stored/examples/blog.json': '',
    'tutorials/index.json': '[{"name":"intro"},{"name":"../../outside"}]',
    'tutorials/intro.json': '{"lessons":[{"id":"one"}]}',
    'stored/tutorials/intro/one.json': '',
  });
  build(release('b'));
  expect(list()).toEqual(namesOf(mine, hashed, release('b')));
  build(release('b'));
  expect(list()).toEqual(namesOf(mine, release('b')));
});

test("nothing is written if a file of the user's is in the way", () => {
  const { out, build } = site();
  build(release('a'));
  writeFiles(out, { 'tutorials/intro.json': 'mine', stored: 'mine' });
  const before = readFiles(out);
  const next = release('b', { 'tutorials/intro.json': '{}', 'stored/a.json': '' });
  expect(() => build(next)).toThrow(/stored, .*intro\.json are not Orrery's/);
  expect(readFiles(out)).toEqual(before);
});

test('an edited file is never removed, and never replaced in silence', () => {
  const { out, build, text, warnings } = site();
  build(release('a', { 'examples/a.json': '', _headers: '' }));
  writeFiles(out, { 'examples/a.json': 'edited', _headers: 'edited', 'index.html': 'a\r\n' });
  build(release('b', { _headers: 'new' }));
  expect([text('examples/a.json'), text('_headers')]).toEqual(['edited', 'new']);
  expect(warnings()).toMatch(/_headers was edited[^]*a\.json is no longer needed/);
  expect(warnings()).not.toContain('index.html');
});

test("old files are kept only as far as the host's limit allows", () => {
  const { build, list } = site({ CNAME: '' });
  build(release('a'), 7);
  build(release('b'), 7);
  expect(list()).toEqual(namesOf(release('b'), { CNAME: '', 'assets/app-a.js': '' }));
});
