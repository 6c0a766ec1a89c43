import { pathToFileURL } from 'node:url';
import { unified } from '@astrojs/markdown-remark';
import { satteri } from '@astrojs/markdown-satteri';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { remarkOrrery, satteriOrrery } from '../../../markdown-plugin/index.ts';

const processors = {
  satteri: (options) => satteri({ mdastPlugins: [satteriOrrery(options)] }),
  unified: (options) => unified({ remarkPlugins: [[remarkOrrery, options]] }),
};

const fence = (opening, code = '<p>Hi</p>') => `\`\`\`${opening}\n${code}\n\`\`\`\n\n`;
const all = (node, tag) => [
  ...(node.tagName === tag ? [node] : []),
  ...(node.childNodes ?? []).flatMap((child) => all(child, tag)),
];
const attributes = (node) => Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
const filesOf = (embed) => all(embed, 'pre').map((pre) => ({ ...attributes(pre), text: pre.childNodes[0]?.value }));

describe.each(Object.keys(processors))('with %s', (name) => {
  async function render(markdown, options = {}) {
    const renderer = await processors[name](options).createRenderer({ syntaxHighlight: false });
    const { code } = await renderer.render(markdown, { fileURL: pathToFileURL('/site/post.md') });
    return parseFragment(code);
  }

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

  test.each([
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
