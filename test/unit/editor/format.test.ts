import { expect, test } from 'vitest';
import { formatText } from '../../../web/editor/prettier/format.ts';

test.each([
  ['a.mjs', 'let a={b:1}', 'let a = { b: 1 };\n'],
  ['a.tsx', 'let a:B=<p  />', 'let a: B = <p />;\n'],
  ['tsconfig.json', '{"a":1 /* b */}', '{ "a": 1 /* b */ }\n'],
  ['a.scss', 'a{b{top:0}}', 'a {\n  b {\n    top: 0;\n  }\n}\n'],
  ['a.md', '---\na:   1\n---\n* b', '---\na: 1\n---\n\n- b\n'],
  ['a.mdx', 'import   A from "a"\n\n* b', 'import A from "a";\n\n- b\n'],
  ['a.yml', 'a:   1', 'a: 1\n'],
  ['a.html', '<p   id=a></p>', '<p id="a"></p>\n'],
  ['a.vue', '<template><p>{{a+1}}</p></template>', '<template>\n  <p>{{ a + 1 }}</p>\n</template>\n'],
  ['a.svelte', '<p>{a+1}</p>', '<p>{a + 1}</p>\n'],
  ['a.astro', '---\nlet a:number=1\n---\n<p>{a+1}</p>', '---\nlet a: number = 1;\n---\n\n<p>{a + 1}</p>\n'],
])('%s is formatted', async (path, text, formatted) => {
  expect(await formatText(path, text, {})).toBe(formatted);
});

test("a file keeps its tabs and quotes, unless the project's settings say otherwise", async () => {
  const text = "if (a) {\n\tb = 'c'\n}";
  expect(await formatText('a.js', text, { 'package.json': '{' })).toBe("if (a) {\n\tb = 'c';\n}\n");
  for (const settings of [{ '.prettierrc': 'semi: false' }, { 'package.json': '{"prettier":{"semi":false}}' }]) {
    expect(await formatText('a.js', text, settings)).toBe('if (a) {\n  b = "c"\n}\n');
  }
});

test('a failure says why, and where', async () => {
  await expect(formatText('a.astro', '<p>\n{a +}</p>', {})).rejects.toThrow(/\(2:\d+\)/);
  await expect(formatText('a.toml', '', {})).rejects.toThrow('does not know this kind of file');
  await expect(formatText('a.js', '', { '.prettierrc': '{' })).rejects.toThrow('.prettierrc cannot be read');
});
