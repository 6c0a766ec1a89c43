import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compileTutorial } from '../../../cli/tutorial/compile-tutorial.ts';
import { writeTutorials } from '../../../cli/tutorial/write-tutorials.ts';
import { tutorialFromJson } from '../../../project/tutorial/lessons.ts';

const lesson = (frontmatter = '', text = 'Text') => `---\ntitle: A lesson\n${frontmatter}\n---\n${text}`;
const check = (lines) => lesson(`checks:\n  - title: T\n    hint: H\n    ${lines.join('\n    ')}`);

function folderWith(files) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tutorial-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const usual = {
    'tutorial.yaml': 'title: Course',
    '1-one/lesson.md': lesson(),
    '1-one/start/a.js': 'start',
    '1-one/solution/a.js': 'solved',
  };
  for (const [file, content] of Object.entries({ ...usual, ...files })) {
    if (content === null) continue;
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
  return root;
}

function mistakesIn(root) {
  try {
    compileTutorial(root);
  } catch (error) {
    return error.message.replaceAll(root + path.sep, '').split('\n');
  }
}

test('lessons come in numeric order, and build on the solution of an earlier one', () => {
  const root = folderWith({
    '1-one/start/node_modules/x/index.js': '',
    '2-two/lesson.md': lesson('from: previous', '[Back](../1-one/lesson.md) ![A dot](images/dot.png)').replaceAll(
      '\n',
      '\r\n',
    ),
    '2-two/images/dot.png': Uint8Array.of(1, 2, 3),
    '2-two/start/b.bin': Uint8Array.of(0, 255),
    '10-ten/lesson.md': lesson('from: two\nremove: { start: [b.bin], solution: [a.js] }'),
    '10-ten/solution/c.js': 'new',
  });
  const { title, lessons } = tutorialFromJson(JSON.parse(JSON.stringify(compileTutorial(root))));
  const withBinary = { 'a.js': 'solved', 'b.bin': Uint8Array.of(0, 255) };
  expect(title).toBe('Course');
  expect(lessons.map(({ id, start, solution }) => [id, start, solution])).toEqual([
    ['one', { 'a.js': 'start' }, { 'a.js': 'solved' }],
    ['two', withBinary, withBinary],
    ['ten', { 'a.js': 'solved' }, { 'c.js': 'new' }],
  ]);
  expect(lessons[1].html).toContain('<a href="#one">Back</a> <img src="data:image/png;base64,AQID" alt="A dot">');
});

test.each([
  ['No frontmatter', '1-one/lesson.md: It must begin with frontmatter'],
  ['---\n---\n', '1-one/lesson.md:1: title is missing.'],
  [lesson('open: [a'), /^1-one\/lesson.md:\d: The YAML is not valid/],
  [lesson('opne: a.js'), '1-one/lesson.md:3: opne is not a known setting.'],
  [lesson('open: b.js'), '1-one/lesson.md:3: open is "b.js", which is not among the starting files.'],
  [lesson('path: about'), ':3: path must be a path that starts with one "/".'],
  [lesson('from: previous'), ':3: from is "previous", but no such lesson comes before this one.'],
  [lesson('hidden: a.js'), ':3: hidden must be a list.'],
  [lesson('hidden: [b]'), ':3: hidden[0] is "b", which matches no file.'],
  [lesson('readonly: [a.js]'), ':3: readonly covers a.js, which the solution changes'],
  [lesson('addable: src'), ':3: addable must be true, or a list of files and folders.'],
  [lesson('addable: [../src]'), ':3: addable[0] is "../src", which contains "..".'],
  [lesson('addable: [a.js]\nhidden: [a.js]'), ':3: addable[0] is "a.js", which is hidden or read-only.'],
  [lesson('highlight: { a.js: top }'), 'must be lines such as "2-4,7".'],
  [lesson('checks:\n  - title: T\n    element: p'), ':4: checks[0].hint is missing.'],
  [check(['text: a']), ':4: checks[0] needs a "request" or an "element".'],
  [check(['request: /']), ':4: checks[0] asks nothing'],
  [check(['element: p', 'status: 200']), ':4: checks[0] has "status" but no "request".'],
  [check(['request: /', 'status: ok']), ':7: checks[0].status must be a number.'],
  [check(['request: /', 'text: { matches: "(" }']), ':7: checks[0].text.matches is not a regular expression.'],
  [check(['request: /', 'text: { has: a }']), /:7: checks\[0\].text/],
  [check(['element: "p["']), ':6: checks[0].element is not a CSS selector'],
  [lesson('', 'One\n\n![x](gone.png)'), '1-one/lesson.md:7: The image gone.png does not exist.'],
  [lesson('', '[x](../2-two/)'), '1-one/lesson.md:5: The link to ../2-two/ leads to no lesson.'],
])('a mistake in a lesson is reported with its file, line and cause (%#)', (source, expected) => {
  expect(mistakesIn(folderWith({ '1-one/lesson.md': source }))[0]).toMatch(expected);
});

test('`addable` is built as a list, which must cover what the solution adds', () => {
  const withSetting = (setting) => folderWith({ '1-one/lesson.md': lesson(setting), '1-one/solution/lib/b.js': '' });
  const built = (setting) => tutorialFromJson(compileTutorial(withSetting(setting))).lessons[0].addable;
  expect(['', 'addable: false', 'addable: true', 'addable: [lib/]'].map(built)).toEqual([
    undefined,
    [],
    ['*'],
    ['lib/'],
  ]);
  expect(mistakesIn(withSetting('addable: [src]'))).toEqual([
    '1-one/lesson.md:3: addable does not cover lib/b.js, which the solution adds.',
  ]);
});

test('all mistakes in the folders are reported together, and none twice', () => {
  const root = folderWith({
    'tutorial.yaml': 'name: Course',
    '1-one/solutions/a.js': '',
    '2-one/lesson.md': lesson(),
    '3-three/start/a.js': '',
    '4-four/lesson.md': lesson('from: previous'),
    '5-five/lesson.md': lesson(),
  });
  fs.symlinkSync(path.join(root, 'tutorial.yaml'), path.join(root, '1-one/start/linked'));
  expect(mistakesIn(root)).toEqual([
    'tutorial.yaml:1: title is missing.',
    'tutorial.yaml:1: name is not a known setting.',
    '2-one: Its id, "one", is also that of 1-one.',
    '1-one/solutions: A lesson may only have the folders "start", "solution" and "images".',
    '1-one/start/linked: Only plain files are published, and links are not followed.',
    '3-three/lesson.md: This file is missing. Every lesson folder needs one.',
    '5-five/lesson.md: The lesson has no files. Add a "start" folder, or "from: previous".',
  ]);
});

test("a deployment's own tutorials are listed before those that it had", () => {
  const [deployment, first, second] = [folderWith({}), folderWith({}), folderWith({ 'tutorial.yaml': 'title: Mine' })];
  writeTutorials(deployment, [first]);
  writeTutorials(deployment, [second]);
  const read = (name) => JSON.parse(fs.readFileSync(path.join(deployment, 'tutorials', `${name}.json`), 'utf8'));
  expect(read('index').map(({ name }) => read(name).title)).toEqual(['Mine', 'Course']);
});

test('a tutorial built in version 1 still plays, and other JSON is refused with its cause', () => {
  const built = JSON.parse(
    '{"version":1,"title":"T","lessons":[{"id":"a","title":"A","hidden":[],"readonly":[],"highlight":{},"checks":[{"title":"t","hint":"h","request":"/","status":200}],"html":"<p>x</p>","start":{"a.js":"1"},"solution":{"a.js":null,"b.js":{"base64":"AA=="}}}]}',
  );
  expect(tutorialFromJson(built).lessons[0]).toMatchObject({
    start: { 'a.js': '1' },
    solution: { 'b.js': Uint8Array.of(0) },
  });
  const withLesson = (change) => ({ ...built, lessons: [{ ...built.lessons[0], ...change }] });
  expect(() => tutorialFromJson({ ...built, version: 2 })).toThrow('newer version');
  expect(() => tutorialFromJson({ files: {} })).toThrow('not a built tutorial');
  expect(() => tutorialFromJson(withLesson({ from: 'a' }))).toThrow('does not come before it');
  expect(() => tutorialFromJson(withLesson({ start: { '../a': '' } }))).toThrow('contains ".."');
});
