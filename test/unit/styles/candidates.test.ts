import fs from 'node:fs';
import path from 'node:path';
import { Scanner } from '@tailwindcss/oxide';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../build/target.ts';
import { findCandidates } from '../../../compiler-wasm/features/styles/tailwind/candidates.ts';

const CLASSES = [
  'flex',
  '-mt-1.5',
  'w-1/2',
  'p-4!',
  '!p-4',
  '2xl:hover:bg-red-500/[.35]',
  'from-10%',
  '*:p-2',
  '**:data-open:p-2',
  '@container/main',
  '@md:flex',
  '@[30rem]:flex',
  'bg-(--brand)',
  'text-(length:--size)/(--leading)',
  '[mask-type:alpha]',
  '[--gap:2px]',
  '[&>p:not(.a)]:mt-2',
  'group-hover/item:underline',
  'data-[state=open]:grid-cols-[repeat(2,minmax(0,1fr))]',
  "before:content-['a]_b']",
  'bg-[url(../a.png)]',
  '[&_[data-x]]:[@media(hover:hover)]:flex',
];

describe.each([
  ['an attribute', (name) => `<p class="a ${name} b">`],
  ['an array', (name) => `class:list={["a","${name}",{"b":c}]}`],
  ['a template', (name) => `cn(\`${name} \${rest}\`)`],
  ['a condition', (name) => `list[index]?"${name}":"b"`],
  ['a Svelte directive', (name) => `<p class:${name}={on}>`],
])('a class name is found in %s', (_place, write) => {
  test.each(CLASSES)('%s', (name) => expect(findCandidates(write(name))).toContain(name));
});

test('a bare key and a theme variable are found', () => {
  expect([...findCandidates('{ underline: on }; color: var(--color-moss)')]).toEqual(
    expect.arrayContaining(['underline', '--color-moss']),
  );
});

test("all that Tailwind's own scanner finds in the example is found", () => {
  const scanner = new Scanner({
    sources: [{ base: path.join(ROOT, 'examples/tailwind/src'), pattern: '**/*.astro', negated: false }],
  });
  const expected = scanner.scan();
  const found = findCandidates(scanner.files.map((file) => fs.readFileSync(file, 'utf8')).join('\n'));
  expect(expected).toContain('flex');
  // It also reports the words of `a.b` one by one, which are code and not classes.
  expect(expected.filter((name) => !found.has(name) && /[-:]/.test(name))).toEqual([]);
});

test.each(['[class*=":a:"]', '[a?"prev":"next"]', '[https://example.com]', 'hover:[e.x,a?b:c]', '[A:b]'])(
  "like Tailwind's own scanner, it does not take %s for a declaration",
  (text) => {
    const content = `x = ${text} ;`;
    expect(new Scanner({}).scanFiles([{ content, extension: 'js' }])).not.toContain(text);
    expect(findCandidates(content)).not.toContain(text);
  },
);
