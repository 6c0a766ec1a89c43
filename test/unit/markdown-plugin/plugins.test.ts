import { pathToFileURL } from 'node:url';
import { unified } from '@astrojs/markdown-remark';
import { satteri } from '@astrojs/markdown-satteri';
import MarkdownIt from 'markdown-it';
import { parseFragment } from 'parse5';
import { describe, expect, onTestFinished, test } from 'vitest';
import orrery, { markdownItOrrery, remarkOrrery, satteriOrrery } from '../../../markdown-plugin/index.ts';
import { markdownSnippet } from '../../../project/embed/snippets.ts';
import { scratchFolder } from '../../support/scratch.ts';

async function withAstro(processor, markdown) {
  const renderer = await processor.createRenderer({ syntaxHighlight: false });
  return (await renderer.render(markdown, { fileURL: pathToFileURL('/site/post.md') })).code;
}

const processors = {
  satteri: (markdown, options) => withAstro(satteri({ mdastPlugins: [satteriOrrery(options)] }), markdown),
  unified: (markdown, options) => withAstro(unified({ remarkPlugins: [[remarkOrrery, options]] }), markdown),
  'markdown-it': (markdown, options) =>
    new MarkdownIt()
      .use(markdownItOrrery, { fit: false, ...options })
      .render(markdown, { path: '/site/post.md' })
      .replaceAll(' v-pre=""', ''),
};

const fence = (opening, code = '<p>Hi</p>') => `\`\`\`${opening}\n${code}\n\`\`\`\n\n`;
const all = (node, tag) => [
  ...(node.tagName === tag ? [node] : []),
  ...(node.childNodes ?? []).flatMap((child) => all(child, tag)),
];
const attributes = (node) => Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
const filesOf = (embed) => all(embed, 'pre').map((pre) => ({ ...attributes(pre), text: pre.childNodes[0]?.value }));

describe.each(Object.keys(processors))('with %s', (name) => {
  const render = async (markdown, options = {}) => parseFragment(await processors[name](markdown, options));

  test('neighbouring fences become one embed whose code is untouched', async () => {
    const code = `---\nconst a = "it's" -- 1 && '...';\n---\n\n\t<b>{a} &amp; </pre><script>1</script></b>  \n   x`;
    const page = await render(
      fence('astro playground height=300 layout="stacked" strict {2, 4-5}', code) +
        fence('css file="src/my styles.css" hidden', 'p {}') +
        fence("ts file='src/a.ts' readonly open", '1'),
    );
    const [embed, ...others] = all(page, 'orrery-playground');
    expect(others).toEqual([]);
    expect(attributes(embed)).toEqual({
      height: '300',
      layout: 'stacked',
      strict: '',
      open: 'src/a.ts',
      style: 'display:block;height:300px;overflow:auto',
    });
    expect(filesOf(embed)).toEqual([
      { 'data-file': 'src/pages/index.astro', 'data-highlight': '2, 4-5', text: code },
      { 'data-file': 'src/my styles.css', 'data-hidden': '', style: 'display:none', text: 'p {}' },
      { 'data-file': 'src/a.ts', 'data-readonly': '', text: '1' },
    ]);
    expect(all(page, 'script')).toEqual([]);
  });

  test('prose, a plain fence or a new mark ends an embed, and the script comes once', async () => {
    const page = await render(
      [
        fence('astro playground') + fence('md playground') + 'Prose\n\n' + fence('js file="a.js"'),
        fence('astro title="my playground demo"'),
        '> ```astro playground\n> <i />\n> ```\n\n- ```astro playground\n  <u />\n  ```\n',
      ].join(''),
      { site: 'https://play.example/orrery' },
    );
    expect(all(page, 'orrery-playground').map((embed) => filesOf(embed).map((file) => file['data-file']))).toEqual([
      ['src/pages/index.astro'],
      ['src/pages/index.md'],
      ['src/pages/index.astro'],
      ['src/pages/index.astro'],
    ]);
    expect(all(page, 'code')).toHaveLength(2);
    expect(all(page, 'script').map(attributes)).toEqual([
      { type: 'module', src: 'https://play.example/orrery/orrery.js' },
    ]);
  });

  test('a title that is a path names a file and joins the embed, and a caption or a repeat does not', async () => {
    const page = await render(
      fence('astro playground title="about.astro"') +
        fence('css title="src/a.css"') +
        fence('css title="src/a.css"') +
        fence('astro playground title="A demo" engine=exact') +
        fence('sh title="Terminal"'),
    );
    const [first, second] = all(page, 'orrery-playground');
    expect(filesOf(first).map((file) => file['data-file'])).toEqual(['src/pages/about.astro', 'src/a.css']);
    expect(attributes(first).path).toBe('/about');
    expect(attributes(second)).toMatchObject({ label: 'A demo', engine: 'exact' });
    expect(all(page, 'code')).toHaveLength(2);
  });

  test("Expressive Code's markers become ranges, and its other options are accepted", async () => {
    const meta = String.raw`ins={"A b":1} ins="b c" del={2} del=/x(\d)/ "a" mark={3} collapse={1-2, 4} path=/a/`;
    const others = 'wrap=false frame="none" showLineNumbers startLineNumber=5 collapseStyle=collapsible-auto';
    const [embed] = all(
      await render(fence(`astro playground ${meta} ${others}`, 'a b c\nx1 x2\n3\n4')),
      'orrery-playground',
    );
    expect(attributes(embed).path).toBe('/a/');
    expect(filesOf(embed)[0]).toMatchObject({
      'data-ins': '1,1:2-5',
      'data-del': '2,2:1-2,2:4-5',
      'data-mark': '1:0-1',
      'data-highlight': '3',
      'data-collapse': '1-2, 4',
    });
  });

  test('a fitted embed has room for its longest shown file, where a folded region takes one row', async () => {
    const lines = (count) => 'x\n'.repeat(count).trim();
    const markdown =
      fence('astro playground collapse={2-8} baseStyle=false', lines(10)) +
      fence('js file=a.js hidden', lines(30)) +
      fence('astro playground layout=code', lines(5));
    const [folded, code] = all(await render(markdown, { fit: true }), 'orrery-playground').map(attributes);
    expect(folded.fit).toBe('4');
    expect(folded).not.toHaveProperty('base-style');
    expect(code).toMatchObject({ fit: '5', 'base-style': '', style: expect.stringContaining('height:calc(171px') });
  });

  test("Share's Markdown gives the project back", async () => {
    const files = { 'README.md': '````js\n1\n````', 'src/pages/my page.astro': '<p>\n\t"Hi"\n</p>' };
    const project = { files: { ...files, 'a.png': new Uint8Array(1) }, path: '/my page', strict: true };
    const { text, leftOut } = markdownSnippet(project, { 'hidden-files': 'README.md', highlight: '2', label: 'A "b"' });
    const [embed] = all(await render(text), 'orrery-playground');
    expect(leftOut).toEqual(['a.png']);
    expect(attributes(embed)).toMatchObject({ path: '/my page', strict: '', label: 'A "b"' });
    expect(filesOf(embed)).toMatchObject([
      { 'data-file': 'src/pages/my page.astro', 'data-highlight': '2', text: files['src/pages/my page.astro'] },
      { 'data-file': 'README.md', 'data-hidden': '', text: files['README.md'] },
    ]);
  });

  test.each([
    [fence('astro playground ins={a}'), '"ins" must be lines'],
    [fence('astro playground mark=/(/'), 'Invalid regular expression'],
    [fence('astro playground engine=slow'), '"engine" must be one of fast, exact'],
    [fence('astro playground layout=wide'), '"layout" must be one of split, stacked, preview, code'],
    [fence('astro playground heigth=3'), '"heigth" is not an option'],
    [fence('astro playground height="1px;color:red"'), '"height" must be a length'],
    [fence('js playground'), 'name it with file='],
    [fence('js playground file="../a.js"'), '"file" contains ".."'],
    [fence('astro playground') + fence('astro file=src/pages/index.astro'), 'already has src/pages/index.astro'],
    [fence('astro playground open=b.js'), 'opens b.js, which is not one of its files'],
  ])('a mistake names its file and cause (%#)', async (markdown, cause) => {
    const error = await render(markdown).catch((error) => error);
    expect(error.message).toContain('/site/post.md');
    expect(error.message).toContain(cause);
  });
});

test.for([
  ['5.0.6', 1],
  ['6.0.0', 0],
])('beside a processor, MDX %s finds %i plugins in the older list', ([version, count]) => {
  const site = scratchFolder(onTestFinished, { 'node_modules/@astrojs/mdx/package.json': JSON.stringify({ version }) });
  const markdown = { processor: unified(), remarkPlugins: [] };
  orrery().hooks['astro:config:setup']({ config: { root: pathToFileURL(`${site}/`), markdown } });
  expect([markdown.processor.options.remarkPlugins.length, markdown.remarkPlugins.length]).toEqual([1, count]);
});
