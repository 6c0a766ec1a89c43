/** @module-tag end-to-end */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runTarget } from '../../../build/run-targets.ts';
import { OUTPUT_ROOT } from '../../../build/target.ts';
import lib from '../../../build/targets/lib.ts';
import { runnableFiles } from '../../../project/archive/runnable.ts';
import { decodeLink, encodeLink } from '../../../project/link.ts';
import { bugReport } from '../../../project/report/bug-report.ts';
import { readFiles, scratchFolder, writeFiles } from '../../support/scratch.ts';

// The tests run the real bundle of the command, installed beside a deployment of only three files.
const installed = scratchFolder(afterAll, {
  'package.json': '{"type":"module"}',
  'dist/index.html': '<p>app</p>'.repeat(200),
  'dist/assets/app-1.js': '',
  'dist/tutorials/index.json': '[{"name":"learn-astro","title":"Learn Astro"}]',
});
const cli = path.join(installed, 'lib/cli.js');
const env = { PATH: process.env.PATH, HOME: installed };
const page = { 'src/pages/index.astro': '<h1>Hi</h1>' };

const CYRILLIC = Buffer.from('\xcf\xf0\xe8\xe2\xe5\xf2\n\n', 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
const reportOf = (project) =>
  bugReport({ project, problems: [], deployment: new URL('https://a.example/'), userAgent: '' }).markdown;

beforeAll(async () => {
  await runTarget(lib);
  fs.cpSync(path.join(OUTPUT_ROOT, 'lib/cli.js'), cli);
});

function inFolder(files = {}) {
  const cwd = scratchFolder(onTestFinished, files);
  return {
    cwd,
    run: (args, input) => spawnSync(process.execPath, [cli, ...args], { cwd, env, input, encoding: 'utf8' }),
    text: (file) => fs.readFileSync(path.join(cwd, file), 'utf8'),
    list: (folder = '') => Object.keys(readFiles(path.join(cwd, folder))),
  };
}

test.for(['serve', 'build', 'check', 'link', 'unpack'])('%s has help', (name) => {
  expect(inFolder().run([name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`orrery ${name}`),
  });
});

test('--version prints the version', () => {
  expect(inFolder().run(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.for([
  [[], 'Name a command'],
  [['constructor'], 'There is no command'],
  [['link'], 'FOLDER is missing'],
  [['link', '.', '--sight=x'], '--sight'],
  [['unpack', 'a', 'b', 'c'], 'Unexpected argument "c"'],
  [['serve', '--port', 'http'], '--port takes a number'],
  [['build'], '--out is missing'],
  [['build', '--out=x', '--host=constructor'], '--host takes one of cloudflare'],
  [['build', '--out=x', '--webcontainer-key='], '--webcontainer-key takes'],
  [['build', '--out=x', '--sandbox-origin=sandbox.example'], '--sandbox-origin takes'],
  [['build', '--out=x', '--app-url=play.example'], '--app-url takes'],
  [
    ['build', '--out=x', '--app-url=https://a.example/b', '--sandbox-origin=https://a.example'],
    'on the sandbox origin',
  ],
  [['build', '--out=x', '--base=https://a.example/'], '--base takes'],
])('the wrong command line %j exits with 2', ([args, message]) => {
  expect(inFolder().run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('work that fails exits with 1', () => {
  expect(inFolder().run(['link', 'nowhere'])).toMatchObject({
    status: 1,
    stderr: 'error: There is no folder nowhere.\n',
  });
});

describe('link', () => {
  test('records the installed Astro if it fits package.json, and otherwise the range', () => {
    const { run } = inFolder({
      'node_modules/astro/package.json': '{ "version": "7.1.6" }',
      'a/package.json': '{ "dependencies": { "astro": "^7.0.0" } }',
      'b/package.json': '{ "dependencies": { "astro": "~7.2.0" } }',
    });
    expect(['a', 'b'].map((folder) => decodeLink(run(['link', folder]).stdout).astro)).toEqual(['7.1.6', '~7.2.0']);
  });

  test('leaves out what git ignores and what lies outside, and warns of a .env', () => {
    const { run, cwd } = inFolder({
      '.git/info/exclude': 'private.md',
      '.gitignore': '*.log\n.env.local',
      'outside.txt': 'not part of it',
      'project/.gitignore': '/dist/',
      'project/src/.gitignore': '!kept.log',
      ...Object.fromEntries(
        ['.env', '.env.local', '.env.example', 'a.log', 'private.md', 'dist/a', 'node_modules/a/b']
          .concat('src/kept.log', 'src/dist/a')
          .map((name) => [`project/${name}`, 'x']),
      ),
    });
    fs.symlinkSync('../outside.txt', path.join(cwd, 'project/escape.txt'));
    fs.symlinkSync('..', path.join(cwd, 'project/src/loop'));

    const { status, stdout, stderr } = run(['link', 'project', '--site', 'https://a.example/play', '--path', '/about']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^https:\/\/a\.example\/play\/#1\.[\w-]+\n$/);
    const { files, ...settings } = decodeLink(stdout);
    expect(Object.keys(files).join(' ')).toBe('.env .env.example .gitignore src/.gitignore src/dist/a src/kept.log');
    expect(settings).toMatchObject({ title: 'project', path: '/about' });
    expect(stderr.match(/^warning: \S+/gm)).toEqual(['warning: escape.txt', 'warning: src/loop', 'warning: .env']);
  });
});

test('add puts the integration into a config once, and leaves alone one that it cannot read', () => {
  const config = "import a from 'a';\n\n// Mine\nexport default defineConfig({ integrations: [a()] });\n";
  const site = inFolder({ 'astro.config.ts': config });
  for (const printed of ['Added', 'already']) expect(site.run(['add']).stdout).toContain(printed);
  expect(site.text('astro.config.ts')).toMatch(
    /import orrery from 'orrery-playground';[^]*Mine[^]*\[a\(\), orrery\(\)\]/,
  );

  const odd = inFolder({ 'astro.config.mjs': 'export default make;' });
  expect(odd.run(['add'])).toMatchObject({ status: 1, stderr: expect.stringContaining('left as it is') });
  expect(odd.text('astro.config.mjs')).toBe('export default make;');
});

describe('unpack', () => {
  test('gives back the files of a link, even one inside a bug report', () => {
    const { run, cwd } = inFolder({
      'a/src/日本 é.md': '# é\r\n',
      'a/public/a.png': Uint8Array.of(0, 255),
      'a/package.json': '{}',
    });
    const link = run(['link', 'a']).stdout.trim();
    expect(run(['unpack', link, 'b/c']).stdout).toBe('Wrote 3 files to b/c\n');
    expect(run(['unpack', '-', 'd'], `### Bug in #1.2\n\n[Open it](${link}).\n`).status).toBe(0);
    for (const copy of ['b/c', 'd']) expect(readFiles(path.join(cwd, copy))).toEqual(readFiles(path.join(cwd, 'a')));
  });

  test('reads a bug report from a file or from standard input, and says what it lacks', () => {
    const files = { 'src/a.md': '```\r\n</details>', 'package.json': '{"dependencies":{"astro":"^7"}}' };
    const project = { files: { ...files, 'public/big.png': new Uint8Array(randomBytes(70_000)) }, astro: '7.2.4' };
    const markdown = reportOf(project);
    const { run, cwd } = inFolder({ 'issue.md': `Hello\n\n${markdown}`.replaceAll('\n', '\r\n') });
    expect(run(['unpack', 'issue.md', 'a']).stderr).toMatch(/lacks 1 file[^]*ran on Astro 7\.2\.4/);
    expect(run(['unpack', '-', 'b'], markdown).status).toBe(0);
    for (const copy of ['a', 'b']) {
      expect(Object.entries(readFiles(path.join(cwd, copy))).map(([name, bytes]) => [name, String(bytes)])).toEqual(
        Object.entries(files).sort(),
      );
    }
    expect(run(['unpack', 'isue.md', 'c']).stderr).toContain('isue.md is neither a link nor a file');
    expect(run(['unpack', '-', 'c'], '').stderr).toContain('Standard input is empty');
  });

  test('writes nothing when a file exists, a path leads elsewhere or the link is cut', () => {
    const { run, cwd, list, text } = inFolder({ 'out/kept.txt': 'mine', 'elsewhere/a': '' });
    fs.symlinkSync('../elsewhere', path.join(cwd, 'out/linked'));
    const before = list();
    for (const [link, message] of [
      [encodeLink({ files: { ...page, 'kept.txt': 'theirs' } }), 'kept.txt already exists'],
      [encodeLink({ files: { ...page, 'linked/b': '' } }), 'linked is a symbolic link'],
      [encodeLink({ files: { ...page, '../b': '' } }), 'contains ".."'],
      [encodeLink({ files: { ...page, src: '' } }), 'src is both a file and a folder'],
      [encodeLink({ files: { ...page, [`new/${'n'.repeat(300)}`]: '' } }), 'Nothing was written'],
      [encodeLink({ files: page }).slice(0, 30), 'cut short'],
    ]) {
      expect(run(['unpack', link, 'out'])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    }
    expect(list()).toEqual(before);
    expect(fs.readdirSync(path.join(cwd, 'out'))).toEqual(['kept.txt', 'linked']);
    expect(text('out/kept.txt')).toBe('mine');
  });

  test('plants no repository and no packages', () => {
    const { run, list } = inFolder();
    const planted = { '.GIT/config': '', HEAD: 'ref: refs/heads/a', config: '', 'Node_Modules./a': '' };
    const { stderr } = run(['unpack', encodeLink({ files: { ...page, ...planted } }), 'out']);
    for (const name of Object.keys(planted)) expect(stderr).toContain(name);
    expect(list('out')).toEqual(['package.json', ...Object.keys(page)]);
  });

  test('gives a blank project the package.json of its zip, unless the folder has one', () => {
    const { run, text } = inFolder({ 'b/package.json': 'mine' });
    const project = { files: page, astro: '7.2.4' };
    for (const folder of ['a', 'b']) expect(run(['unpack', '-', folder], reportOf(project)).status).toBe(0);
    expect(text('a/package.json')).toBe(runnableFiles(project)['package.json']);
    expect(JSON.parse(text('a/package.json')).dependencies).toEqual({ astro: '7.2.4' });
    expect(text('b/package.json')).toBe('mine');
  });

  const polish = { 'src/pages/é.md': '# £ódŸ\n', 'src/a.md': 'Łódź?\n', 'package.json': '{}' };
  const report = reportOf({ files: polish });
  const inCodePage = (text) =>
    Buffer.from(
      text
        .replaceAll('Ł', '\xa3')
        .replace(/[źŸ]/g, '\x9f')
        .replace(/[^\0-\xff]/g, '?'),
      'latin1',
    );

  test.for([
    ['UTF-16', utf16(report)],
    ['UTF-16 of misread UTF-8', utf16(Buffer.from(report).toString('latin1'))],
    ['ASCII with question marks', Buffer.from(report.replace(/[^\0-\x7f]/g, '?'))],
    ['a code page that looks like Windows-1252', inCodePage(report)],
    ['an unknown code page', Buffer.concat([CYRILLIC, inCodePage(report)])],
  ])('a report saved as %s gives the same files', ([, bytes]) => {
    const { run, cwd } = inFolder({ report: bytes });
    expect([run(['unpack', 'report', 'a']).status, run(['unpack', '-', 'b'], bytes).status]).toEqual([0, 0]);
    for (const copy of ['a', 'b']) {
      const files = Object.entries(readFiles(path.join(cwd, copy))).map(([name, bytes]) => [name, String(bytes)]);
      expect(Object.fromEntries(files)).toEqual(polish);
    }
  });

  test('without its link, a report in a doubtful code page is warned of or refused', () => {
    const bytes = inCodePage(report.replace(/#1\.[\w-]+/g, ''));
    const { run, list } = inFolder();
    expect(run(['unpack', '-', 'a'], bytes).stderr).toMatch(/read as Windows-1252\. If line \d+ should not say/);
    expect(run(['unpack', '-', 'b'], Buffer.concat([CYRILLIC, bytes]))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('(line 1). Save it as UTF-8'),
    });
    expect(list().filter((name) => name.startsWith('b/'))).toEqual([]);
  });

  test('a letter that someone corrected in the report counts, and is pointed out', () => {
    const { run, text } = inFolder();
    expect(run(['unpack', '-', 'a'], report.replace('Łódź', 'Łódż')).stderr).toContain('differ in src/a.md');
    expect(text('a/src/a.md')).toBe('Łódż?\n');
  });
});

describe('build', () => {
  const tutorial = {
    'intro/tutorial.yaml': 'title: Intro',
    'intro/.gitignore': '*.log',
    'intro/1-hello/lesson.md': '---\ntitle: Hello\n---\nSay hello.',
    'intro/1-hello/start/src/pages/index.astro': '<h1>Hi</h1>',
    'intro/1-hello/start/debug.log': 'x',
    'intro/1-hello/start/.env': 'A=1',
  };

  test("for Cloudflare's dashboard, writes a function that the next build removes, and keeps the site's own files", () => {
    const { run, cwd, text, list } = inFolder({ 'out/404.html': 'Ours' });
    const build = (...options) => run(['build', '--out=out', '--registry=https://npm.example/', ...options]);
    expect(build('--host=cloudflare-dashboard', '--webcontainer-key=wc_api_1').status).toBe(0);
    expect(JSON.parse(text('out/__orrery/settings.json')).webContainerKey).toBe('wc_api_1');
    expect(list('out')).toContain('_worker.js');
    expect(build('--host=cloudflare', '--sandbox-origin=https://*.box.example').stderr).toContain('no wildcard');
    expect(list('out')).not.toContain('_worker.js');
    expect(text('out/404.html')).toBe('Ours');

    writeFiles(cwd, { 'out/_worker.js': 'Ours' });
    expect(build('--host=cloudflare-dashboard')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not Orrery'),
    });
    expect(build().status).toBe(0);
    expect(text('out/_worker.js')).toBe('Ours');
  });

  test('writes the deployment with its settings and tutorials, and replaces only an earlier build', () => {
    const { run, cwd, text, list } = inFolder({ ...tutorial, 'out/CNAME': 'a.example' });
    const options = ['--base=play', '--sandbox-origin=https://*.box.example', '--registry=https://npm.example/x'];
    const { status, stderr } = run(['build', '--out=out', '--tutorial=intro', ...options]);
    expect(stderr).toMatch(/^warning: intro, lesson hello: \.env is included/);
    expect(status).toBe(0);
    expect(JSON.parse(text('out/__orrery/settings.json'))).toEqual({
      sandboxOrigin: 'https://*.box.example',
      registry: 'https://npm.example/x/',
    });
    expect(text('out/_headers')).toContain('/play/node.html\n  Cross-Origin-Opener-Policy: same-origin');
    expect(JSON.parse(text('out/tutorials/index.json')).map(({ name }) => name)).toEqual(['intro', 'learn-astro']);
    expect(text('out/tutorials/intro.json')).not.toContain('debug.log');
    expect(list('out')).toEqual(expect.arrayContaining(['.nojekyll', 'index.html.br', 'index.html.gz']));

    writeFiles(cwd, { 'intro/1-hello/lesson.md': '---\ntitel: Hello\n---' });
    expect(run(['build', '--out=out', '--tutorial=intro', ...options])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('lesson.md:2'),
    });
    expect(list('out')).toContain('tutorials/intro.json');

    expect(run(['build', '--out=out', ...options]).status).toBe(0);
    expect(list('out')).toContain('CNAME');
    expect(list('out')).not.toContain('tutorials/intro.json');
  });

  test('a second build keeps what the user has put among its files', () => {
    const { run, cwd, text } = inFolder();
    const build = () => run(['build', '--out=docs', '--registry=https://npm.example/']);
    build();
    writeFiles(cwd, { 'docs/assets/logo.png': 'mine', 'docs/tutorials/mine.txt': 'mine' });
    expect(build()).toMatchObject({ status: 0, stderr: '' });
    expect([text('docs/assets/logo.png'), text('docs/tutorials/mine.txt')]).toEqual(['mine', 'mine']);
  });

  test('reads a tutorial that was saved on Windows, and names a lesson that it cannot decode', () => {
    const files = { ...tutorial, 'intro/1-hello/start/src/pages/index.astro': '<h1>Café</h1>' };
    const { run, cwd, text } = inFolder(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, utf16(text)])),
    );
    const build = () =>
      run(['build', '--out=out', '--tutorial=intro', '--no-stored-pages', '--registry=https://npm.example/']);
    expect(build().status).toBe(0);
    const { title, lessons } = JSON.parse(text('out/tutorials/intro.json'));
    expect([title, lessons[0].title]).toEqual(['Intro', 'Hello']);
    expect(lessons[0].start).toEqual({ '.env': 'A=1', 'src/pages/index.astro': '<h1>Café</h1>' });

    writeFiles(cwd, { 'intro/1-hello/lesson.md': Buffer.concat([Buffer.from('---\ntitle: Hi\n---\n'), CYRILLIC]) });
    expect(build().stderr).toMatch(/lesson\.md: It is not UTF-8.*line 4/);
  });

  test('refuses a folder with files of the same names', () => {
    const { run, list } = inFolder({ 'assets/photo.png': 'mine' });
    const result = run(['build', '--out=.', '--registry=https://npm.example/']);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('already has assets') });
    expect(list()).toEqual(['assets/photo.png']);
  });

  test.for(['http://127.0.0.1:9/npm/', 'http://me:secret@127.0.0.1:9/npm/'])(
    'takes the registry %s from npm, less any credentials',
    (registry) => {
      const { run, text } = inFolder({ 'package.json': '{}', '.npmrc': `registry=${registry}\nupdate-notifier=false` });
      expect(run(['build', '--out=out']).stderr).toBe('');
      expect(text('out/__orrery/settings.json')).toBe('{"registry":"http://127.0.0.1:9/npm/"}');
    },
  );
});

test('check finds the embeds of a post in UTF-16', () => {
  const { run } = inFolder({ 'post.md': utf16('# Post\n\n```astro playground layout=code\n<p>Hi</p>\n```\n') });
  expect(run(['check', 'post.md', '--registry=https://npm.example/']).stdout).toContain('1 skipped');
});

test('serve offers the folder as it is now, and stops cleanly', async () => {
  const { cwd } = inFolder(page);
  const server = spawn(process.execPath, [cli, 'serve', '.', '--port=0', '--registry=https://npm.example'], { cwd });
  onTestFinished(() => server.kill());
  const url = new URL(/http\S+/.exec(await once(server.stdout, 'data'))[0]);
  const json = async (file) => (await fetch(new URL(file, url))).json();

  expect(await (await fetch(url)).text()).toContain('<p>app</p>');
  expect(await json('__orrery/settings.json')).toEqual({
    registry: 'https://npm.example/',
    fallbackOrigin: expect.stringMatching(/^http:..127.0.0.1:\d+$/),
  });
  writeFiles(cwd, { 'src/new.md': 'new' });
  expect((await json(url.searchParams.get('project'))).files).toEqual({ ...page, 'src/new.md': 'new' });
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
});
