import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pathFault } from '../../../protocol/files.ts';
import { encodeLink } from '../../../project/link.ts';
import { readPasted } from '../../../project/paste/read-pasted.ts';
import { splitText } from '../../../project/paste/split-text.ts';

const INDEX = 'src/pages/index.astro';
const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\`\n`;
const page = '---\nconst a = 1;\n---\n<h1>{a}</h1>';
const both = { [INDEX]: `${page}\n`, 'src/styles/a.css': 'h1 {}\n' };
const written = (write, between = '\n') =>
  Object.entries(both)
    .map(([path, content]) => write(path, content.trimEnd(), path.split('.').at(-1)))
    .join(between);

describe('the name of a fence is found', () => {
  test.for([
    'LANG title="PATH" {2}',
    "LANG 'a.js' file='PATH'",
    'LANG filename=PATH',
    'LANG:PATH',
    'PATH',
    'LANG ./PATH',
    'LANG [PATH]',
  ])('in the info string %s', (info) => {
    const text = written((path, body, lang) => fence(info.replace('LANG', lang).replace('PATH', path), body));
    expect(splitText(text)).toEqual({ files: both, notes: [] });
  });

  test.for([
    '### PATH\n',
    '# PATH',
    '## 2. `PATH`\n\nIt looks like this.\n',
    '## The page (PATH)\n',
    '**PATH**',
    '**File: `PATH`**\n',
    '_PATH_',
    'Some words.\n`PATH`:\n',
    'PATH',
    '// PATH',
    '<!-- PATH -->',
    '<details><summary><code>PATH</code></summary>\n',
    'With `Astro.props` and Node.js in mind, create `PATH` like so:\n',
  ])('in the line %j before it', (label) => {
    const text = written((path, body, lang) => `${label.replace('PATH', path)}\n${fence(lang, body)}`);
    expect(splitText(text)).toEqual({ files: both, notes: [] });
  });

  test.for(['// PATH', '<!-- PATH -->', '/* PATH */', '# PATH', '// File: PATH'])(
    'in the first line, %s',
    (comment) => {
      const text = written((path, body, lang) => fence(lang, `${comment.replace('PATH', path)}\n${body}`));
      expect(splitText(text)).toEqual({ files: both, notes: [] });
    },
  );

  test('inside the frontmatter, as in Astro’s docs', () => {
    const text = fence('astro', page.replace('\n', `\n// ${INDEX}\n`)) + fence('css', '/* src/styles/a.css */\nh1 {}');
    expect(splitText(text).files).toEqual(both);
  });

  test('in a list, a quote and text with Windows line ends', () => {
    const blocks = written((path, body, lang) => `**${path}**\n${fence(lang, body)}`);
    for (const text of [
      blocks.replace(/^/gm, '> '),
      `1. Do this\n\n${blocks.replace(/^/gm, '   ')}`,
      blocks.replaceAll('\n', '\r\n'),
    ]) {
      expect(splitText(text).files).toEqual(both);
    }
  });
});

describe('headings split text', () => {
  const headings = [
    '// PATH',
    '<!-- PATH -->',
    '# PATH',
    '/* PATH */',
    '{/* PATH */}',
    '--- PATH ---',
    '==> PATH <==',
    '// ./PATH (new)',
  ];
  test.for(headings)('as %s, also within one fence', (heading) => {
    const text = written((path, body) => `${heading.replace('PATH', path)}\n${body}\n`);
    expect(splitText(text)).toEqual({ files: both, notes: [] });
    expect(splitText(`Here it is:\n\n${fence('', text)}`)).toEqual({ files: both, notes: [] });
  });

  test('as bare paths, which is what copying a rendered article gives', () => {
    expect(splitText(written((path, body) => `${path}:\n\n${body}\n`)).files).toEqual(both);
    expect(splitText(`${INDEX}\nsrc/a.css\npackage.json`)).toBeUndefined();
  });

  test('although a file has a fence in a string', () => {
    const script = `const text = \`\n${fence('', 'x')}\`;\n`;
    expect(splitText(`// src/a.js\n${script}// src/b.js\nb()`).files).toEqual({
      'src/a.js': script,
      'src/b.js': 'b()\n',
    });
  });

  test('inside the frontmatter of each component', () => {
    const text = '---\n// src/components/A.astro\n---\n<a />\n\n---\n// src/pages/b.astro\nconst b = 1;\n---\n<b />';
    expect(splitText(text).files).toEqual({
      'src/components/A.astro': '---\n---\n<a />\n',
      'src/pages/b.astro': '---\nconst b = 1;\n---\n<b />\n',
    });
  });

  test('after a file that is all frontmatter, and with rules between the files', () => {
    expect(splitText(`// src/pages/a.astro\n---\nreturn x;\n---\n// ${INDEX}\n${page}`).files).toEqual({
      'src/pages/a.astro': '---\nreturn x;\n---\n',
      [INDEX]: both[INDEX],
    });
    const files = { 'src/a.css': 'a {}\n', 'src/B.astro': '<b />\n', ...both };
    const text = Object.entries(files)
      .map(([path, body]) => `// ${path}\n${body}`)
      .join('\n---\n\n');
    expect(splitText(text).files).toEqual(files);
  });

  test('and leave a Markdown file its own fences', () => {
    const post = `# Hello\n\n${fence('js title="a.js"', 'a()')}`;
    expect(splitText(`// src/pages/post.md\n${post}\n// package.json\n{}`).files).toEqual({
      'src/pages/post.md': post,
      'package.json': '{}\n',
    });
  });
});

test('what goes into no file is said', () => {
  const text = [
    fence(INDEX, 'old'),
    `Running \`${INDEX}\` prints:\n`,
    fence('sh', 'Error'),
    fence(INDEX, 'new'),
    fence('../up.js', 'x'),
    fence(`${INDEX}/a.js`, 'x'),
  ].join('\n');
  expect(splitText(text)).toEqual({
    files: { [INDEX]: 'new\n' },
    notes: [
      'One code block has no file name, and will be left out.',
      `${INDEX} is given more than once. The last one counts.`,
      '../up.js will be left out. Its path contains "..".',
      `${INDEX}/a.js will be left out. ${INDEX} is a file, not a folder.`,
    ],
  });
  expect(splitText('Look:\n// a.js\na()').notes).toEqual(['The text before the first file name will be left out.']);
});

test('names are placed as a project has them', () => {
  const pathsOf = (...names) => Object.keys(splitText(names.map((name) => `// ${name}\nx\n`).join('')).files);
  expect(
    pathsOf('index.astro', 'Card.astro', 'layouts/A.astro', 'db/config.ts', '.env', 'src/pages/[...slug].astro'),
  ).toEqual([
    INDEX,
    'src/components/Card.astro',
    'src/layouts/A.astro',
    'db/config.ts',
    '.env',
    'src/pages/[...slug].astro',
  ]);
  expect(pathsOf(`my-site/${INDEX}`, 'my-site/package.json')).toEqual([INDEX, 'package.json']);
});

test.for([
  page,
  '// Node.js\nrun();\n// see src/a.ts\n// https://example.com/a.js',
  `# Title\n\n${fence('js', 'a()')}`,
  fence('js "a.js"', 'a()'),
  '// .astro\n',
])('ordinary text holds no files (%#)', (text) => expect(readPasted(text)).toBeUndefined());

test('any mix of such lines gives usable paths, and no line that was not pasted', () => {
  const line = fc.constantFrom(
    '```',
    '```a.js',
    '---',
    '// a.js',
    '# src/b.astro',
    '// ../c.js',
    '**d.md**',
    '// __proto__/e.js',
    'code',
    '',
  );
  const holds = fc.property(fc.array(line, { maxLength: 14 }), (lines) => {
    for (const [path, content] of Object.entries(splitText(lines.join('\n'))?.files ?? {})) {
      expect(pathFault(path)).toBeUndefined();
      expect([...lines, '']).toEqual(expect.arrayContaining(content.split('\n')));
    }
  });
  fc.assert(holds, { seed: 14, numRuns: 200 });
});

test('links and addresses are found alone, wrapped or in a sentence', () => {
  const data = encodeLink({ files: both });
  const link = `https://elsewhere.example/play/#${data}`;
  for (const text of [
    link,
    `#${data}`,
    data,
    `${link.slice(0, 60)}\n${link.slice(60)}`,
    `See [this](${link}).`,
    `<orrery-playground link="${link}">`,
  ]) {
    expect(readPasted(text)).toEqual({ kind: 'link', address: `#${data}` });
  }
  expect(readPasted('https://play.example/?example=blog')).toEqual({ kind: 'link', address: '?example=blog' });
  expect(readPasted('play.example/embed.html?layout=code&github=o/r')).toEqual({
    kind: 'link',
    address: '?github=o%2Fr',
  });
  expect(readPasted('As in https://github.com/o/r/issues/1: see <https://github.com/me/repro>.')).toMatchObject({
    address: { repository: 'me/repro' },
  });
});

test('text past the limit is refused by name', () => {
  expect(() => readPasted('// a.js\nx\n'.repeat(200_000))).toThrow('over the limit of 1,000,000 characters');
});

test('a bug report comes before the files that are written out in it', () => {
  const report = `[Open the reproduction in Orrery](<https://play.example/#${encodeLink({ files: both })}>)\n\n${fence('a.js', '')}`;
  expect(readPasted(report)).toMatchObject({ kind: 'report', project: { files: both } });
});
