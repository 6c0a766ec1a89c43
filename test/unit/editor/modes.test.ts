import { ensureSyntaxTree, getIndentation, IndentContext } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { classHighlighter, highlightTree, tagHighlighter, tags } from '@lezer/highlight';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { afterTagEnd } from '../../../web/editor/modes/astro/close-tags.ts';
import { modeFor } from '../../../web/editor/modes/modes.ts';

async function stateOf(path, doc) {
  const state = EditorState.create({ doc, extensions: await modeFor(path).load() });
  ensureSyntaxTree(state, doc.length, 20_000);
  return state.update().state;
}

const markup = tagHighlighter([
  { tag: tags.tagName, class: 'tag' },
  { tag: tags.attributeName, class: 'attribute' },
]);

/** The classes of each highlighted piece of text. */
async function tokens(path, doc) {
  const found = {};
  highlightTree(
    ensureSyntaxTree(await stateOf(path, doc), doc.length),
    [classHighlighter, markup],
    (from, to, names) => {
      found[doc.slice(from, to).trim()] = names.replaceAll('tok-', '');
    },
  );
  return found;
}

const including = (kinds) =>
  Object.fromEntries(Object.entries(kinds).map(([text, kind]) => [text, expect.stringContaining(kind)]));

describe('the Astro mode', () => {
  test('tells apart frontmatter, components, directives, expressions and the markup inside them', async () => {
    const source = `---
interface Props { items: Item[] }
const fence = \`
---
\`;
---
<Card client:load title={"}" + 1} {...rest} href=\`/a/\${22}\` />
{items.map((item) => item.size < 333 ? <li id="x">it's {await item.name}</li> : <><br><Other.Part /></>)}
{/[}<]/.test(s) && <em>if</em>}
<!-- {note} -->
<code is:raw>{typeof raw}</code>`;
    const found = await tokens('a.astro', source);
    expect(found).toMatchObject(
      including({
        interface: 'keyword',
        Item: 'typeName',
        '`\n---\n`': 'string',
        Card: 'className',
        'Other.Part': 'className',
        'client:load': 'keyword',
        title: 'attribute',
        '"}"': 'string',
        rest: 'variableName',
        22: 'number',
        333: 'number',
        li: 'tag',
        em: 'tag',
        await: 'keyword',
        '/[}<]/': 'string2',
        '<!-- {note} -->': 'comment',
      }),
    );
    for (const text of ['if', 'typeof']) expect(found).not.toHaveProperty(text);
  });

  test('hands style and script blocks to their languages', async () => {
    await Promise.all([modeFor('a.scss').load(), modeFor('a.sass').load()]);
    const source = `<style>a { color: red }</style><style lang="scss">// one\n$x: 1;</style>
<style lang="sass">// two\na\n  top: 0</style><script>let a: Thing = b < c</script><p style="margin: 0">`;
    expect(await tokens('a.astro', source)).toMatchObject(
      including({
        color: 'propertyName',
        '// one': 'comment',
        '// two': 'comment',
        Thing: 'typeName',
        margin: 'propertyName',
      }),
    );
  });

  test.each([
    ['---\n|a\n---\n<p>', '//'],
    ['<p>a|b</p>', '<!--'],
    ['<p>{a|b}</p>', '//'],
    ['{a && <p>a|b</p>}', '<!--'],
    ['<style>a|{}</style>', '/*'],
  ])('comments %j with %s', async (source, opener) => {
    const state = await stateOf('a.astro', source.replace('|', ''));
    const [{ line, block }] = state.languageDataAt('commentTokens', source.indexOf('|'));
    expect(line ?? block.open).toBe(opener);
  });

  test.each([
    ['---\nconst a = 1;|\n---', 0],
    ['---\nif (a) {|\n}\n---', 2],
    ['<ul>|\n</ul>', 2],
    ['<ul>\n  <li>a</li>|\n</ul>', 2],
    ['<ul>\n  {a.map((b) => (|\n  ))}\n</ul>', 4],
    ['<ul>\n  {a.map((b) => (\n    <li>|\n    </li>\n  ))}\n</ul>', 6],
    ['<style>\n  a {|\n  }\n</style>', 4],
    ['<script>\n  a();|\n</script>', 2],
  ])('indents a new line in %j by %i', async (source, columns) => {
    const at = source.indexOf('|');
    const state = await stateOf('a.astro', source.replace('|', ''));
    expect(getIndentation(new IndentContext(state, { simulateBreak: at }), at)).toBe(columns);
  });

  test.each([
    ['<div><div>|</div>', '<div><div></div></div>'],
    ['{a && <Card b={1}>|}', '{a && <Card b={1}></Card>}'],
    ['<p>|a</p>', '<p>a</p>'],
    ['<br>|', '<br>'],
    ['{(a) =>|}', '{(a) =>}'],
    ['<h1>Hi</h1>|</h1>', '<h1>Hi</h1>'],
    ['<b><b></b>|</b>', '<b><b></b></b>'],
  ])('typing the > of %j leaves %j', async (source, result) => {
    const state = await stateOf('a.astro', source.replace('|', ''));
    expect(state.update({ changes: afterTagEnd(state, source.indexOf('|')) }).newDoc.toString()).toBe(result);
  });

  test.each(['a.astro', 'a.mdx'])('any half-typed text in %s gets a tree that covers it', async (path) => {
    const parts =
      '--- \n < > </ /> { } ` ${ " \' / \\ = a B <p> </p> <> </> <!-- --> <style> <script ... // & 😀 import'.split(
        ' ',
      );
    const texts = fc.array(fc.constantFrom(...parts, ' '), { maxLength: 40, size: 'max' }).map((list) => list.join(''));
    const covered = async (text) => {
      await tokens(path, text);
      expect(ensureSyntaxTree(await stateOf(path, text), text.length).length).toBe(text.length);
    };
    await fc.assert(fc.asyncProperty(texts, covered), { seed: 1, numRuns: 400 });
    for (const opener of ['<a>', '{', '{<a>', '{`${', '<a b={']) await covered(opener.repeat(3000));
  });
});

test.each([
  ['a.mjs', 'const a = <b />', { const: 'keyword', b: 'tag' }],
  ['a.ts', 'let a = <Thing>b', { Thing: 'typeName' }],
  ['a.tsx', 'let a: Thing = <b />', { Thing: 'typeName', b: 'tag' }],
  ['a.css', 'a { top: 0 }', { top: 'propertyName' }],
  ['a.json', '{"a": 1}', { '"a"': 'propertyName' }],
  ['tsconfig.json', '{ // why\n}', { '// why': 'comment' }],
  ['a.md', '---\ntitle: a\n---\n# Head', { title: 'propertyName', Head: 'heading' }],
  [
    'a.mdx',
    'import A from "a"\n\n# Head {11}\n\n<A b={{ c: 22 }} />',
    { import: 'keyword', 11: 'number', 22: 'number' },
  ],
  ['a.yml', 'key: 1', { key: 'propertyName' }],
  ['a.toml', 'key = "a"', { '"a"': 'string' }],
  ['.env.local', '# why\nKEY="a#b"', { '# why': 'comment', KEY: 'propertyName', '"a#b"': 'string' }],
  ['A.HTML', '<p id="a">', { p: 'tag' }],
  ['a.svg', '<svg />', { svg: 'tag' }],
  ['a.vue', '<template>{{ 11 }}</template><style lang="scss">// why\n</style>', { 11: 'number', '// why': 'comment' }],
  ['a.svelte', '{#if 11}<p />{/if}', { if: 'keyword', 11: 'number' }],
])('%s has a mode', async (path, source, kinds) => {
  expect(await tokens(path, source)).toMatchObject(including(kinds));
});
