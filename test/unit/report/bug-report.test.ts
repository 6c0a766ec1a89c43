import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StyledDebugInfoFormatter } from '../../../node_modules/astro/dist/cli/info/infra/styled-debug-info-formatter.js';
import { ROOT } from '../../../build/target.ts';
import { ASTRO_VERSION } from '../../../protocol/sandbox.ts';
import { decodeFile } from '../../../project/archive/decode-file.ts';
import { encodeLink } from '../../../project/link.ts';
import { bugReport, postedLength } from '../../../project/report/bug-report.ts';
import { ISSUE_LENGTH, issueForm } from '../../../project/report/issue-form.ts';
import { inspectBugReport, readBugReport } from '../../../project/report/read-report.ts';
import { lockedProject } from '../../support/locked-project.ts';
import { readFiles } from '../../support/scratch.ts';
import { anyProject, anyText } from './any-project.ts';

const deployment = new URL('https://host.example/play/');
const reportOf = (project, rest = {}) => bugReport({ project, problems: [], deployment, userAgent: 'Mac', ...rest });
const noise = (bytes: number) => new Uint8Array(createHash('shake256', { outputLength: bytes }).digest());
const page = { 'src/pages/index.astro': '<h1>Hi</h1>\n' };

/** What an issue's author adds, and what GitHub does to line ends. */
const posted = (text: string) =>
  `See also #1.2 and https://host.example/#${encodeLink({ files: { other: '' } })}\n\n${text}\n\`\`\`js file="late.js"\n\`\`\``.replaceAll(
    '\n',
    '\r\n',
  );

describe('reading a report back', () => {
  const options = { seed: 14, numRuns: 60 };

  test('gives any project, whatever its errors say', () => {
    fc.assert(
      fc.property(anyProject, anyText, (project, message) => {
        const { markdown } = reportOf(project, { problems: [{ severity: 'error', message }] });
        expect(readBugReport(markdown)).toEqual(project);
        expect(readBugReport(posted(markdown))).toEqual(project);
      }),
      options,
    );
  });

  test('gives any project when its link had no room', () => {
    const tooLong = new URL('a'.repeat(ISSUE_LENGTH), deployment);
    fc.assert(
      fc.property(anyProject, (project) => {
        const { markdown, link } = reportOf(project, { deployment: tooLong });
        expect(link).toBeUndefined();
        expect(readBugReport(posted(markdown))).toEqual(project);
      }),
      options,
    );
  });

  const project = { files: { ...page, 'a.txt': 'one  \n\ttwo\n', 'a.png': noise(9) }, astro: '7.2.4' };
  const { markdown, link, description } = reportOf(project);

  test('works in a quoted reply, and below a code block that was left open', () => {
    expect(readBugReport(markdown.replace(/^/gm, '> '))).toEqual(project);
    expect(readBugReport(`~~~\n${markdown}`)).toEqual(project);
  });

  test('takes a correction of a written file, but not a change of its white space', () => {
    const edited = markdown.replace('<h1>Hi', '<h1>Bye').replace('one  \n\t', 'one\n    ');
    expect(readBugReport(edited).files).toEqual({ ...project.files, 'src/pages/index.astro': '<h1>Bye</h1>\n' });
  });

  test('gives the written files and counts the others if the link is cut', () => {
    const { project: read, missing } = inspectBugReport(markdown.replace(link, link.slice(0, -20)));
    expect([Object.keys(read.files), read.astro, missing]).toEqual([['src/pages/index.astro', 'a.txt'], '7.2.4', 1]);
  });

  test('takes a report of an earlier release, and no other text', () => {
    expect(readBugReport(`[Open the reproduction in Orrery](<${link}>)\n\n- Astro: 7.5.1 (dev)`)).toEqual(project);
    expect(readBugReport('```js file="a.js"\n1\n```')).toBeUndefined();
  });

  test.each([
    [description.slice(0, -20), 'cut short'],
    [description.replace('file="a.txt"', 'file="../a.txt"'), 'contains ".."'],
    [description.replace('orrery-report 1', 'orrery-report 2'), 'newer version'],
    [description.replace('{"', '{'), 'damaged'],
    [description + ' '.repeat(2e6), 'too long'],
  ])('refuses bad text %#', (text, message) => {
    expect(() => readBugReport(text)).toThrow(message);
  });
});

describe('the length of a report', () => {
  function fitted(files, rest) {
    const report = reportOf({ files, astro: ASTRO_VERSION }, rest);
    expect(postedLength(report.markdown)).toBeLessThan(ISSUE_LENGTH - 1000);
    return report;
  }

  test('lets the blog example with an imported lock be posted whole', () => {
    const blog = Object.entries(readFiles(path.join(ROOT, 'examples/blog')));
    const files = {
      ...Object.fromEntries(blog.map(([name, bytes]) => [name, decodeFile(name, new Uint8Array(bytes)).content])),
      ...lockedProject(['astro', '@astrojs/mdx', '@astrojs/rss']),
    };
    expect(encodeLink({ files }).length).toBeGreaterThan(ISSUE_LENGTH);
    const { markdown, isWhole } = fitted(files);
    expect(isWhole).toBe(true);
    expect(readBugReport(posted(markdown)).files).toEqual({ ...files, 'package-lock.json': expect.any(String) });
  });

  test('turns a link that GitHub would not render into text', () => {
    expect(fitted(page).markdown).toContain('[Open the reproduction in Orrery](<https://host.example/play/#1.');
    const { markdown, link } = fitted({ ...page, 'a.png': noise(5000) });
    expect(markdown).toContain(`\`\`\`text\n${link}\n\`\`\``);
    expect(markdown).not.toContain('](<');
  });

  test('keeps the text and names a large image, and has the link again once that is left out', () => {
    const files = { ...page, 'a.png': noise(60_000) };
    expect(fitted(files)).toMatchObject({ link: undefined, written: page, unfitted: ['a.png'] });
    const without = fitted(files, { leftOut: ['a.png'] });
    expect(without.isWhole).toBe(true);
    expect(without.markdown).toContain('Not in this report: `a.png`.');
  });

  test('keeps the link where the text alone is too long', () => {
    const files = { ...page, 'long.txt': 'a line\n'.repeat(9000) };
    const { markdown, written, isWhole } = fitted(files);
    expect([written, isWhole]).toEqual([page, false]);
    expect(readBugReport(markdown).files).toEqual(files);
  });

  test('points to the zip when nothing fits, however many files and problems there are', () => {
    const files = Object.fromEntries(
      Array.from({ length: 3000 }, (_, n) => [`${n}.txt`, createHash('sha256').update(`${n}`).digest('hex')]),
    );
    const problems = ['error', 'warning'].flatMap((severity) =>
      Array(99).fill({ severity, message: '`\n'.repeat(1e5) }),
    );
    const { markdown, reproduction } = fitted(files, { problems });
    expect(reproduction).toContain('attached zip');
    expect(() => readBugReport(markdown)).toThrow('holds no files');
  });
});

test('the info block is what Astro’s own formatter prints', () => {
  const config = {
    output: 'server',
    adapter: { name: '@astrojs/node', version: '11.0.0' },
    integrations: [{ name: '@astrojs/mdx', version: '8.0.0' }, { name: 'mine' }],
  };
  const { info, markdown } = reportOf({ files: { ...page, 'pnpm-lock.yaml': '' } }, { version: '7.2.4', config });
  const formatter = new StyledDebugInfoFormatter({ textStyler: { bold: String, green: String } });
  expect(info).toBe(
    formatter.format([
      ['Astro', 'v7.2.4'],
      ['Node', 'none (Orrery runs Astro in the browser)'],
      ['System', 'macOS'],
      ['Package Manager', 'pnpm'],
      ['Output', 'server'],
      ['Adapter', '@astrojs/node (v11.0.0)'],
      ['Integrations', ['@astrojs/mdx (v8.0.0)', 'mine']],
    ]),
  );
  expect(markdown).toContain(`### Astro Info\n\n\`\`\`block\n${info}\n\`\`\``);
  expect(reportOf({ files: page, astro: '7.2.4' }).info).toMatch(/v7\.2\.4 \(has not run\)[^]*Output +unknown/);
});

test('an error or a path cannot break out of its code', () => {
  const problems = [{ severity: 'error', message: 'a\n```\n# b' }];
  const { markdown } = reportOf({ files: page, path: '/`x`', mode: 'build', strict: true }, { problems });
  for (const part of ['````text\nerror: a\n```\n# b\n````', '`` /`x` ``', '`astro build`', 'turned off'])
    expect(markdown).toContain(part);
});

test('Astro’s form is filled in as far as an address holds', () => {
  const small = reportOf({ files: page });
  expect(Object.fromEntries(new URL(issueForm(small).address).searchParams)).toEqual({
    template: '---01-bug-report.yml',
    'astro-info': small.info,
    'bug-description': small.description,
    'bug-reproduction': small.link,
  });
  expect(issueForm(reportOf({ files: { a: 'a '.repeat(4000) } })).unfilled).toEqual(['description']);
});

test('a report says which engine, mode and release ran, and ends the log without its colours', () => {
  const log = `${'early\n'.repeat(2000)}\x1b[32mready\x1b[39m in 5 ms`;
  const { markdown } = reportOf({ files: page, engine: 'exact', mode: 'build' }, { version: '7.2.4', log });
  expect(markdown).toMatch(
    /`astro build`.*\n- Engine: exact.*\n- Release: `7\.2\.4`[^]*Astro’s log[^]*\nready in 5 ms\n/,
  );
  expect(markdown.length).toBeLessThan(log.length);
  expect(readBugReport(markdown).engine).toBe('exact');
  expect(reportOf({ files: page }).markdown).toContain('- Engine: fast');
});

describe('the commands that reproduce a report', () => {
  const commandsOf = (project, rest?) => /```sh\n([^]*?)\n```/.exec(reportOf(project, rest).markdown)[1].split('\n');

  test('install the release that ran, and what the files import without naming it', () => {
    const files = { 'src/pages/a.astro': `---\nimport 'left-pad';\n---` };
    expect(commandsOf({ files, astro: '7.2.4', path: '/a' })).toEqual([
      `echo '{ "type": "module" }' > package.json`,
      'npm install -E astro@7.2.4 left-pad@latest',
      'npx astro dev',
      expect.stringMatching(/^#/),
      'curl -ig http://localhost:4321/a',
    ]);
  });

  test('follow the lock’s manager, and serve no build that `astro preview` refuses', () => {
    const files = { 'package.json': '{ "dependencies": { "astro": "^7" } }', 'pnpm-lock.yaml': '' };
    const config = { output: 'server', adapter: { name: '@astrojs/vercel' }, integrations: [] };
    const project = { files, astro: '7.2.4', mode: 'build' };
    expect(commandsOf(project, { config })).toEqual(['pnpm add -E astro@7.2.4', 'pnpm exec astro build']);
    expect(commandsOf(project)).toContain('pnpm exec astro preview');
  });

  test('give a shell a stranger’s words as they are', () => {
    const words = `a'; echo $(echo b) "c" \`d\` &e`;
    const commands = commandsOf({ files: page, astro: words, path: `/${words}` });
    const script = ['npm() { echo "$3"; }', 'curl() { echo "$2"; }', commands[1], commands.at(-1)].join('\n');
    expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(
      `astro@${words}\nhttp://localhost:4321/${words}\n`,
    );
  });
});
