import fs from 'node:fs';
import { Lexer } from 'marked';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { typeInto } from './keyboard.ts';

const unindented = (text) => text.replace(/^[ \t]+/gm, '');
const read = (path) => fs.readFileSync(path, 'utf8');

describe("a lesson's snippet comes back as it was typed", () => {
  const snippets = fs.globSync('examples/tutorials/*/*/lesson.md').flatMap((path) =>
    Lexer.lex(read(path))
      .filter(({ type }) => type === 'code')
      .map(({ lang, text }, index) => [`${path.split('/').at(-2)}, number ${index + 1}`, lang, text]),
  );

  test('there are snippets', () => expect(snippets.length).toBeGreaterThan(15));

  test.each(snippets)('%s', async (_name, lang, text) => {
    expect(await typeInto(`a.${lang}`, '', unindented(text))).toBe(text);
    // Some readers type the indentation too.
    expect(unindented(await typeInto(`a.${lang}`, '', text))).toBe(unindented(text));
    const around = { js: '---\n‸\n---\n<p>Hi</p>', astro: '---\n---\n<body>\n  <ul></ul>\n  ‸\n</body>' }[lang];
    if (!around || text.startsWith('---')) return;
    expect(unindented(await typeInto('a.astro', around, unindented(text)))).toBe(unindented(around.replace('‸', text)));
  });
});

test.each(fs.globSync('examples/{frameworks,blog}/**/*.{tsx,vue,svelte,mdx}'))(
  '%s can be typed whole',
  async (path) => {
    const text = unindented(read(path));
    expect(unindented(await typeInto(path, '', text))).toBe(text);
  },
);

describe.each([
  ['a.astro', '‸'],
  ['a.astro', '<main>\n‸\n</main>'],
  ['a.astro', '{show && (\n‸\n)}'],
  ['a.html', '‸'],
  ['a.html', '<div>\n‸\n</div>'],
  ['a.svg', '‸'],
  ['a.jsx', 'const a = (\n‸\n);'],
  ['a.tsx', 'const a = <div>\n‸\n</div>;'],
  ['a.vue', '<template>\n‸\n</template>'],
  ['a.svelte', '‸'],
  ['a.mdx', '# Hi\n\n‸'],
  ['a.md', '# Hi\n\n‸'],
])('in %s, at %j', (path, around) => {
  test.each([
    '<p>One</p>',
    '<ul>\n<li>One</li>\n<li><b class="a">Two</b></li>\n</ul>',
    '<div>\n<div>\n<div>One</div>\n</div>\n\n</div>',
    '<p>One\ntwo</p>',
    '<section><Card a="b" /><Card>(One)</Card></section>',
  ])('typing %j gives just that', async (text) => {
    expect(unindented(await typeInto(path, around, text))).toBe(around.replace('‸', text));
  });
});

test.each([
  ['a closing tag is still supplied', 'a.astro', '', '<p>One', '<p>One</p>'],
  ['a half-typed closing tag is not there twice', 'a.astro', '', '<ul>\n</u', '<ul>\n</ul>'],
  ['a slip in a closing tag can be mended', 'a.astro', '', '<ul></uk⌫l>!', '<ul></ul>!'],
  ['a slash can be taken back', 'a.html', '', '<p></⌫b>One', '<p><b>One</b></p>'],
  ['Enter leaves a half-typed closing tag whole', 'a.html', '', '<p>One</\nTwo', '<p>One</p>\nTwo'],
  ['a tag that is finished at its slash is typed over', 'a.html', '<p>One‸', '</p>!', '<p>One</p>!'],
  ['and need not be', 'a.html', '<p><b>One‸', '</</ !', '<p><b>One</b></p> !'],
  ['a closing tag can be edited', 'a.html', '', '<b>▷▷b', '<b></bb>'],
  ['a fragment is typed over', 'a.tsx', '', 'a = <>One</>;', 'a = <>One</>;'],
  [
    'a bracket that was there before is kept',
    'a.ts',
    'if (a) {\n  if (b) {‸\n}',
    '\n}',
    'if (a) {\n  if (b) {\n  }\n}',
  ],
  ['a bracket closes the nearest open one', 'a.ts', '', 'f({\nb◁{▷}', 'f({\n  {b}\n})'],
  ['a bracket in a string opens nothing', 'a.ts', '', "if (a) {\nf('{');\n}", "if (a) {\n  f('{');\n}"],
  ['a bracket in a comment closes nothing', 'a.ts', '', 'f(\n// 1) One\n)', 'f(\n  // 1) One\n)'],
  ['a bracket comes up to the line where it is typed', 'a.ts', '', 'f([\n1]);', 'f([\n  1]);'],
  ['a quote is closed on a later line', 'a.ts', '', 'a = `${f({\nb,\n})}`;', 'a = `${f({\n  b,\n})}`;'],
  ['an escaped quote closes nothing', 'a.ts', '', 'a = "\\" ";', 'a = "\\" ";'],
  ['an apostrophe gets no partner', 'a.astro', '', "<p>{name}'s</p>", "<p>{name}'s</p>"],
  ['Svelte finishes a tag in its own way', 'a.svelte', '<p>{one}‸', '</p>!', '<p>{one}</p>!'],
  ['a list is still continued', 'a.md', '', '- One\nTwo', '- One\n- Two'],
  ['a list can be typed in full', 'a.md', '', '1. One\n2. Two\n\nEnd', '1. One\n2. Two\n\nEnd'],
  ['a dash that is no marker stays', 'a.md', '', '- One\n-2 - 3', '- One\n- -2 - 3'],
])('%s', async (_name, path, text, keys, result) => {
  expect(await typeInto(path, text, keys)).toBe(result);
});

test('on Android, a closing tag is typed over only once it is whole', async () => {
  const android = vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('Android 15');
  onTestFinished(() => android.mockRestore());
  expect(await typeInto('a.html', '', '<ul>\n</u')).toBe('<ul>\n  </u\n</ul>');
  expect(await typeInto('a.html', '', '<ul>\n</ul>')).toBe('<ul>\n</ul>');
  expect(await typeInto('a.html', '<p>One‸', '</p>')).toBe('<p>One</p>');
});
