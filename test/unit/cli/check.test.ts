/** @module-tag end-to-end */
// These tests run the bundled command with the real engine, so they need the targets that `test:quick` builds.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OUTPUT_ROOT } from '../../../build/target.ts';
import type { Files } from '../../../protocol/files.ts';
import { encodeLink } from '../../../project/link.ts';
import { scratchFolder } from '../../support/scratch.ts';

function check(files: Files, ...paths: string[]) {
  const cwd = scratchFolder(onTestFinished, files);
  const args = [path.join(OUTPUT_ROOT, 'lib/cli.js'), 'check', '--registry=http://127.0.0.1:9/', ...paths];
  return new Promise<{ code: unknown; lines: string[]; stderr: string }>((resolve) =>
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, lines: stdout.split('\n').slice(0, -1), stderr }),
    ),
  );
}

const lines = (...parts: string[]) => parts.join('\n');
const throwing = (message: string) => lines('---', 'const a = 1;', `throw new Error('${message}');`, '---');
const onDemand = 'export const prerender = false;';

describe('a project', () => {
  test('passes when every path answers, and says which routes it could not try', async () => {
    const result = await check(
      {
        'src/pages/index.astro': '<h1>Hi</h1>',
        'src/pages/404.astro': '<h1>Lost</h1>',
        'src/pages/500.astro': '<h1>Sorry</h1>',
        'src/pages/[n].astro': `---\nexport const getStaticPaths = () => ['a', 'b ü'].map((n) => ({ params: { n } }));\n---`,
        'src/pages/old.ts': `export const GET = ({ redirect }) => redirect('/');`,
        'src/pages/send.ts': `${onDemand} export const POST = () => new Response('sent');`,
        'src/pages/users/[id].astro': `---\n${onDemand}\n---`,
      },
      '.',
    );
    expect(result.lines.toSorted()).toEqual([
      '6 passed, 0 failed, 2 skipped',
      expect.stringMatching(/^skipped: src\/pages\/send.ts: GET \/send was refused with 40[45]/),
      expect.stringMatching(/^skipped: src\/pages\/users\/\[id\].astro: .* on demand/),
    ]);
    expect(result).toMatchObject({ code: 0, stderr: '' });
  });

  test('fails at the file and line of each error, with no control codes', async () => {
    const result = await check(
      {
        'app/src/Card.astro': throwing('\\x1b[31mred\\x1b[0m\\nline\\x07\\x9b'),
        'app/src/pages/index.astro': `---\nimport Card from '../Card.astro';\n---\n<p>Before</p><Card />`,
        'app/src/pages/fine.astro': `<p>Fine</p>{console.log('\\x1b[2Jnoise')}`,
        'app/src/pages/down.ts': `export const GET = () => new Response('', { status: 503 });`,
        'app/src/pages/x/[n].astro': `---\nexport function getStaticPaths() {\n  throw new Error('No paths');\n}\n---`,
      },
      'app',
    );
    expect(result.lines.toSorted()).toEqual([
      '1 passed, 3 failed, 0 skipped',
      'app/src/Card.astro:3: red line\ufffd\ufffd (GET /)',
      'app/src/pages/down.ts:1: GET /down answered 503.',
      'app/src/pages/x/[n].astro:3: No paths (route /x/[n])',
    ]);
    expect(result.code).toBe(1);
  });

  test('fails at the line of its config that keeps it from starting', async () => {
    const files = { 'astro.config.mjs': `\nthrow new Error('Bad config');`, 'src/pages/index.astro': '' };
    expect(await check(files, '.')).toMatchObject({
      code: 1,
      lines: ['astro.config.mjs:2: Bad config', '0 passed, 1 failed, 0 skipped'],
    });
  });

  test('fails at a page that never ends, and goes on to the next', async () => {
    const files = { 'src/pages/a.astro': '---\nwhile (true);\n---', 'src/pages/b.astro': '<p>Fine</p>' };
    expect(await check(files, '.')).toMatchObject({
      code: 1,
      lines: [expect.stringMatching(/^src\/pages\/a.astro:1: .*without a pause/), '1 passed, 1 failed, 0 skipped'],
    });
  });
});

describe('a tutorial', () => {
  const hello = '  - { title: Greets, hint: Greet, request: /, element: table > tbody td, text: Hello }';
  const gold = '  - { title: Is gold, hint: Paint it, element: td, styles: { color: gold } }';
  const cell = (text: string) => `<table><tr><td>${text}</td></tr></table>`;
  const lesson = (name: string, start: string, solution: string, ...checks: string[]) => ({
    'course/tutorial.yaml': 'title: Course',
    [`course/${name}/lesson.md`]: lines('---', 'title: Lesson', 'checks:', ...checks, '---'),
    [`course/${name}/start/src/pages/index.astro`]: start,
    [`course/${name}/solution/src/pages/index.astro`]: solution,
  });

  test('passes when its solutions pass and its starts fail, and skips what needs a browser', async () => {
    const files = {
      ...lesson('1-greet', cell('Bye'), cell('Hello'), hello),
      ...lesson('2-paint', cell('Hello'), cell('Hello!'), hello, gold),
    };
    expect(await check(files, 'course')).toMatchObject({
      code: 0,
      lines: [
        'skipped: course/2-paint/lesson.md: "Is gold" needs a browser.',
        'skipped: course/2-paint/lesson.md: Only a browser can tell whether the starting files fail a check.',
        '3 passed, 0 failed, 2 skipped',
      ],
    });
  });

  test('fails at the check that a solution fails, and where a start has nothing left to do', async () => {
    const exists = '  - { title: Answers, hint: Add a page, request: /, status: 200 }';
    expect(await check(lesson('1-a', cell('Hello'), throwing('Oops'), exists, hello), 'course')).toMatchObject({
      code: 1,
      lines: [
        expect.stringContaining(
          'course/1-a/lesson.md:4: The solution fails "Answers": / answered 500. Oops (src/pages/index.astro:3',
        ),
        expect.stringMatching(/^course\/1-a\/lesson.md:5: The solution fails "Greets"/),
        expect.stringMatching(/^course\/1-a\/lesson.md:4: The starting files already pass every check/),
        '0 passed, 3 failed, 0 skipped',
      ],
    });
  });

  test('fails at a mistake in its settings', async () => {
    expect(await check(lesson('1-a', 'a', 'b', '  - { title: T, request: /, status: 200 }'), 'course')).toMatchObject({
      code: 1,
      lines: ['course/1-a/lesson.md:4: checks[0].hint is missing.', '0 passed, 1 failed, 0 skipped'],
    });
  });
});

describe('Markdown', () => {
  const fence = (opening: string, code: string) => lines('```' + opening, code, '```', '');

  test('passes when each embed renders, after redirects that set cookies', async () => {
    const files = {
      'docs/plain.md': '# No embeds',
      'docs/node_modules/a/README.md': fence('astro playground', throwing('Not ours')),
      'docs/guide/a.mdx': lines(
        '<Tabs>',
        fence('astro playground path=/in', `---\n${onDemand}\nAstro.cookies.get('user').value;\n---`).replace(
          /^/gm,
          '    ',
        ),
        fence(
          'ts file=src/pages/in.ts',
          `${onDemand} export const GET = ({ cookies, redirect }) => (cookies.set('user', 'Ada'), redirect('/'));`,
        ).replace(/^/gm, '    '),
        '</Tabs>',
        '',
        fence('astro playground layout=code', throwing('Never run')),
        '<orrery-playground src="./project.json" />',
      ),
    };
    expect(await check(files, 'docs')).toMatchObject({
      code: 0,
      lines: [
        expect.stringMatching(/^skipped: docs\/guide\/a.mdx: .* only shows code/),
        expect.stringMatching(/^skipped: docs\/guide\/a.mdx: .* written as HTML/),
        '1 passed, 0 failed, 2 skipped',
      ],
    });
  });

  test('fails at the line in the Markdown file', async () => {
    const post = lines(
      '---\ntitle: Post\n---',
      fence('astro playground', `---\nimport Card from '../Card.astro';\n---\n<Card />`),
      fence('astro file=src/Card.astro', `\n${throwing('Oops')}`),
      fence('astro playground heigth=3', '<p />'),
      fence('astro playground path=/gone', '<p />').replace(/^/gm, '> '),
    );
    const lineOf = (text: string) => post.split('\n').findIndex((line) => line.includes(text)) + 1;
    expect(await check({ 'post.md': post.replaceAll('\n', '\r\n') }, 'post.md')).toMatchObject({
      code: 1,
      lines: [
        `post.md:${lineOf('Oops')}: Oops`,
        expect.stringContaining(`post.md:${lineOf('heigth')}: In this code fence, "heigth" is not an option`),
        `post.md:${lineOf('/gone')}: The embed's page, /gone, answered 404.`,
        '0 passed, 3 failed, 0 skipped',
      ],
    });
  });
});

test.for([
  ['no path', [], 2, 'PATH... is missing'],
  ['a link', [`http://localhost/#${encodeLink({ files: { a: '' } })}`], 2, 'A link cannot be checked'],
  ['a missing path', ['nowhere'], 1, 'There is no file or folder nowhere.'],
  ['another kind of file', ['notes.txt'], 1, 'notes.txt is not a Markdown file'],
  ['a folder with nothing to check', ['.'], 1, 'There is nothing to check in .'],
] as const)('%s is refused', async ([, paths, code, message]) => {
  const result = await check({ 'notes.txt': '', 'plain.md': '# No embeds' }, ...paths);
  expect(result).toEqual({ code, lines: [], stderr: expect.stringContaining(message) });
});
