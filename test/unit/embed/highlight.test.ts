import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colors } from '../../../web/editor/code-colors.ts';
import { highlightLines } from '../../../web/embed/still/highlight.ts';

test("an Astro file's script, markup and styles get the editor's colours", () => {
  const pieces = highlightLines(
    '---\nconst a = "b";\n---\n<p id={name}>Hi</p>\n<style>\ni { top: 0 }\n</style>',
    'astro',
  ).flat();
  const colourOf = (text) =>
    Object.keys(colors).find((name) => pieces.find(([one]) => one === text)[1].includes(colors[name]));
  expect(['const', '"b"', 'p', 'id', 'name', 'Hi', 'top'].map(colourOf)).toEqual([
    'keyword',
    'string',
    'tag',
    'attribute',
    undefined,
    undefined,
    'property',
  ]);
});

test('colouring changes no character, in any language', () => {
  const code = fc.array(fc.constantFrom(...'<>/{}"`\'\n\t a=:#*😀', '---\n', '<style>', '<script>', '```js\n', '/*'), {
    size: 'medium',
  });
  const language = fc.constantFrom('astro', 'md', 'vue', 'svelte', 'tsx', 'scss', 'yaml', 'json', 'txt', 'constructor');
  fc.assert(
    fc.property(code, language, (parts, name) => {
      const lines = highlightLines(parts.join(''), name).map((pieces) => pieces.map(([text]) => text).join(''));
      expect(lines).toEqual(parts.join('').split('\n'));
    }),
    { seed: 16, numRuns: 500 },
  );
});
