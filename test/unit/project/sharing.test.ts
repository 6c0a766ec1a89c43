import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { bugReport, iframeSnippet, secretFiles } from '../../../web/project/sharing.ts';

test('a title cannot break out of the iframe snippet, which keeps the site’s sub-path', () => {
  const title = '"><script>&amp;';
  const { childNodes } = parseFragment(
    iframeSnippet(new URL('https://host.example/play/'), '1.abc', { files: {}, title }),
  );
  expect(childNodes).toHaveLength(1);
  expect(childNodes[0].attrs).toContainEqual({ name: 'title', value: title });
  expect(childNodes[0].attrs).toContainEqual({ name: 'src', value: 'https://host.example/play/embed.html#1.abc' });
});

test('an error or a path cannot break out of its code in a bug report', () => {
  const problem = { severity: 'error', message: 'a\n```\n# b' };
  const report = bugReport('link', { files: {}, path: '/`x`', mode: 'build', strict: true }, [problem], 'Browser');
  expect(report).toContain('````text\nerror: a\n```\n# b\n````');
  expect(report).toContain('`` /`x` ``');
  expect(report).toContain('(build, strict)');
});

test('every .env file counts as a secret except the samples', () => {
  const files = { '.env': '', 'app/.env.local': '', '.env.example': '', 'src/env.d.ts': '', '.envelope': '' };
  expect(secretFiles({ files })).toEqual(['.env', 'app/.env.local']);
});
