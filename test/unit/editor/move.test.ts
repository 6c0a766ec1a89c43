import { describe, expect, test } from 'vitest';
import { followMove } from '../../../web/editor/imports/follow-move.ts';
import { moveWithImports } from '../../../web/editor/imports/move.ts';
import { Workspace } from '../../../project/workspace.ts';

const tsconfig = (paths) => JSON.stringify({ compilerOptions: { paths } });

/** In `text`, `«old|new»` is a path before and after the move. */
const sides = (text) => [text.replace(/«(.*?)\|.*?»/g, '$1'), text.replace(/«.*?\|(.*?)»/g, '$1')];

async function expectMove(marked, from, to) {
  const files = Object.fromEntries(Object.entries(marked).map(([path, text]) => [path, sides(text)[0]]));
  const changed = Object.entries(marked).filter(([, text]) => text.includes('«'));
  const expected = changed.map(([path, text]) => [path.replace(new RegExp(`^${from}(?=/|$)`), to), sides(text)[1]]);
  expect(await followMove(files, from, to)).toEqual(Object.fromEntries(expected));
}

describe('moving a component updates its import in', () => {
  const path = '«./A.astro|./ui/B.astro»';
  test.each([
    [
      'a.astro',
      `---\nimport A from '${path}';\n// import A from './A.astro'\nconst s = './A.astro';\n---\n<p>import A from './A.astro'</p>`,
    ],
    ['crlf.astro', `\uFEFF---\r\nconst a = 1\r\nimport A from "${path}"\r\n---\r\n`],
    [
      'a.ts',
      `export { default } from '${path}';\nimport(\`${path}\`);\ntype A = import('${path}').B;\nimport raw from '${path}?raw';`,
    ],
    ['a.tsx', `import A from '${path}';\nexport default () => <p>it's</p>;`],
    [
      'a.mdx',
      `---\nlayout: ${path}\n---\n\nimport A from '${path}';\n\n\`\`\`js\nimport A from './A.astro';\n\`\`\`\n`,
    ],
    ['a.md', `---\ntitle: ./A.astro\nlayout: "${path}"\n---\nimport A from './A.astro'`],
    ['crlf.md', `\uFEFF---\r\nlayout: ${path}\r\n---\r\nText`],
    ['a.vue', `<script setup lang="ts">\nimport A from '${path}';\n</script>\n<template><A /></template>`],
    ['a.svelte', `<script lang="ts">\nimport A from '${path}';\n</script>\n{#if a}<A />{/if}`],
  ])('%s', (name, text) => expectMove({ 'src/A.astro': '', [`src/${name}`]: text }, 'src/A.astro', 'src/ui/B.astro'));
});

test('stylesheets, scripts and images are followed', () =>
  expectMove(
    {
      'src/old/a.css': '',
      'src/old/_b.scss': '',
      'src/old/c.png': '',
      'src/old/d.ts': '',
      'src/main.css': `@import '«./old|./new»/a.css';\n@import url(«old|new»/a.css);\n@import 'tailwindcss';\na { background: url("«./old|./new»/c.png"), url(./«old|new»/c.png#a), url(/old/c.png) }`,
      'src/main.scss': `@use '«old|new»/b' as b;\n@forward './«old|new»/b.scss';`,
      'src/a.astro': `<script src="./«old|new»/d.ts"></script><script>import './«old|new»/d';</script><img src="/src/«old|new»/c.png"><a href="./old/c.png"></a>\n<style lang="scss">@use './«old|new»/b';</style><style>@import './«old|new»/a.css';</style>`,
      'src/a.md': `---\ncover: ./«old|new»/c.png\n---\n![A](./«old|new»/c.png) [Link](./old/c.png)`,
      'src/a.ts': `import.meta.glob(['./«old|new»/*.png', '!./«old|new»/c.png', './**/*.ts']);\nnew URL('./«old|new»/c.png', import.meta.url);`,
    },
    'src/old',
    'src/new',
  ));

test("a moved file's own relative imports follow it, and no others change", () =>
  expectMove(
    {
      'tsconfig.json': tsconfig({ '@/*': ['./src/*'] }),
      'src/util.ts': '',
      'src/pages/a.astro': `---\nimport '«../util|../../util»';\nimport '@/util';\nimport 'zod';\nimport './gone';\nimport.meta.glob('«../posts|../../posts»/*.md');\n---`,
    },
    'src/pages/a.astro',
    'src/pages/blog/a.astro',
  ));

test('imports between the files of a moved folder stay as they are', () =>
  expectMove(
    {
      'src/a/x.ts': `import './y';\nimport '«../z|../../z»';`,
      'src/a/y.ts': '',
      'src/z.ts': `import '«./a|./b/c»/x.js';`,
    },
    'src/a',
    'src/b/c',
  ));

test.each([
  ['src/a.ts', 'src/b.ts', ['«./a|./b»', '«./a.js|./b.js»', '«./a.ts|./b.ts»']],
  ['src/a/index.ts', 'src/a/main.ts', ['«./a|./a/main»', './a/«index|main»']],
  ['src/a.ts', "src/it's.ts", ["./«a|it\\'s»"]],
  ['src/a.js', 'src/a.ts', ['./a', './a.js']],
  ['src/a.ts', 'src/a/index.ts', ['./a', '«./a.ts|./a/index.ts»']],
])('%s to %s keeps the spelling of each import', (from, to, specifiers) =>
  expectMove({ [from]: '', 'src/z.ts': specifiers.map((specifier) => `import '${specifier}';`).join('\n') }, from, to),
);

describe('an alias', () => {
  const project = (text, paths) => ({
    'tsconfig.json': tsconfig(paths),
    'src/ui/A.astro': '',
    'src/z.ts': `import '${text}';`,
  });

  test('is kept', () => expectMove(project('@/«ui/A|B».astro', { '@/*': ['src/*'] }), 'src/ui/A.astro', 'src/B.astro'));

  test('gives way to another, or to a relative path, when the file leaves it', async () => {
    const paths = { '@ui/*': ['./src/ui/*'], '@lib/*': ['./src/lib/*'] };
    await expectMove(project('«@ui|@lib»/A.astro', paths), 'src/ui/A.astro', 'src/lib/A.astro');
    await expectMove(project('«@ui|.»/A.astro', paths), 'src/ui/A.astro', 'src/A.astro');
  });

  test('follows its folder', () =>
    expectMove(project('@ui/A.astro', { '@ui/*': ['./src/«ui|parts»/*'] }), 'src/ui', 'src/parts'));

  test("may be Vite's, or in package.json", () =>
    expectMove(
      {
        'astro.config.mjs': `export default { vite: { resolve: { alias: { '~': fileURLToPath(new URL('./src', import.meta.url)), ui: '/src/«ui|parts»' } } } };`,
        'package.json': '{ "imports": { "#src/*": "./src/*" } }',
        'src/content.config.ts': `glob({ pattern: '*.md', base: './src/«ui|parts»/docs' });`,
        'src/ui/A.astro': '',
        'src/z.ts': `import '~/«ui|parts»/A.astro';\nimport 'ui/A.astro';\nimport '#src/«ui|parts»/A.astro';`,
      },
      'src/ui',
      'src/parts',
    ));
});

describe('undoing a move', () => {
  const files = {
    'src/a/index.ts': `import '../z';`,
    'src/z.ts': `import './a';`,
    'src/y.ts': `import './a/index.ts';`,
  };

  test('restores the files exactly, and keeps what was edited since', async () => {
    const workspace = new Workspace({ files });
    const changes = [];
    workspace.on('files', (changed) => changes.push(changed));
    const { updated, undo } = await moveWithImports(workspace, 'src/a/index.ts', 'src/b.ts');
    expect(updated).toHaveLength(3);
    expect(changes).toHaveLength(1);
    workspace.write({ 'src/y.ts': `// New\n${workspace.files['src/y.ts']}` });
    await undo();
    expect(workspace.files).toEqual({ ...files, 'src/y.ts': `// New\n${files['src/y.ts']}` });
  });

  test('is refused if the old place is taken', async () => {
    const workspace = new Workspace({ files });
    const { undo } = await moveWithImports(workspace, 'src/z.ts', 'src/x.ts');
    workspace.write({ 'src/z.ts': 'new' });
    await expect(undo()).rejects.toThrow('src/x.ts cannot be moved back: src/z.ts already exists.');
  });
});
