import fc from 'fast-check';
import { pathFault } from '../../../protocol/files.ts';

const traps = fc.constantFrom(
  ...['`', '```', '````', '~~~', '\n', '\n', '\r\n', '\r', ' ', '    ', '\t', '\0', '\ufeff', '\ud800', '\u2028'],
  ...['</details>', '<details>', '<!--', '-->', '<!-- orrery-report 1 {} -->', '```js file="a.js"', '> ', '# '],
  ...[
    '\\',
    '\\u000d',
    'u0041',
    '&amp;',
    '"',
    '%20',
    '$&',
    '#1.abc',
    '[Open the reproduction in Orrery](#1.a)',
    '日本',
    '😀',
  ],
);

/** Text that is rich in what Markdown, HTML and the report's own format give a meaning to. */
export const anyText = fc
  .array(fc.oneof({ arbitrary: traps, weight: 4 }, fc.string({ unit: 'binary', maxLength: 4 })), { maxLength: 12 })
  .map((parts) => parts.join(''));

const anyPath = fc
  .oneof(
    anyText.map((text) => text.replace(/[\p{Cc}\\]/gu, '')),
    fc.constantFrom('constructor', 'src/pages/[...slug].astro', ' a .md', 'a  b'),
  )
  .filter((path) => !pathFault(path));

export const anyProject = fc.record(
  {
    files: fc.dictionary(anyPath, fc.oneof({ arbitrary: anyText, weight: 4 }, fc.uint8Array()), {
      minKeys: 1,
      maxKeys: 5,
      noNullPrototype: true,
    }),
    title: anyText,
    open: anyPath,
    path: fc.constantFrom('/', '/`a`?x=-->#top'),
    astro: fc.constantFrom('7.2.4', 'https://builds.example/astro@1a2b--3'),
    strict: fc.constant(true),
    mode: fc.constant('build' as const),
  },
  { requiredKeys: ['files', 'astro'], noNullPrototype: true },
);
