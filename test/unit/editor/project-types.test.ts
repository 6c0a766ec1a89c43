/** @module-tag end-to-end */
import { describe, expect, test } from 'vitest';
import { open, problems, service } from './type-support.ts';

const page = 'src/pages/index.astro';
const front = (code) => `---\n${code}\n---\n`;

test('the whole project is checked, but for what tsconfig.json leaves out', async () => {
  open({
    'tsconfig.json': '{ "include": ["**/*"], "exclude": ["scripts", "**/*.test.ts"] }',
    'src/pages/[id].astro': '\n<p>{missing}</p>',
    'src/a.ts': 'const a = ;',
    'src/a.test.ts': 'missing',
    'scripts/b.ts': 'missing',
    'public/c.js': 'const a = ;',
  });
  const paths = await service.checkedFiles();
  expect(paths).toEqual(['src/pages/[id].astro', 'src/a.ts']);
  expect((await service.check(paths))[0]).toEqual([
    {
      severity: 'error',
      title: 'Type error',
      message: "Cannot find name 'missing'.",
      location: { file: paths[0], line: 2, column: 5 },
    },
  ]);
  expect((await service.check(['src/a.ts']))[0]).toMatchObject([{ title: 'Syntax error' }]);
});

test.each([
  ['{ "extends": "astro/tsconfigs/strict" }', ['a.ts', 'src/b.astro']],
  ['{ "extends": "astro/tsconfigs/strict", "include": [".astro/types.d.ts", "./src/"] }', ['src/b.astro']],
  ['{ "files": ["a.ts"] }', ['a.ts']],
  ['{', ['a.ts', 'src/b.astro']],
])('with the tsconfig.json %s, %j are checked', async (config, expected) => {
  open({ 'tsconfig.json': config, 'a.ts': '', 'src/b.astro': '', 'dist/c.js': '' });
  expect((await service.checkedFiles()).sort()).toEqual(expected);
});

describe('renaming', () => {
  /** `«old|new»` is text before and after the rename to `next`. */
  async function expectRename(marked) {
    const side = (pattern) =>
      Object.fromEntries(
        Object.entries(marked).map(([path, text]) => [path, text.replace(/«(.*?)\|(.*?)»/g, pattern)]),
      );
    const { spans } = await service.renaming(...open(side('$1')));
    const renamed = Object.entries(side('$1')).map(([path, text]) => [
      path,
      (spans[path] ?? [])
        .toSorted((a, b) => b.from - a.from)
        .reduce(
          (result, { from, to, prefix, suffix }) => `${result.slice(0, from)}${prefix}next${suffix}${result.slice(to)}`,
          text.replace('‸', ''),
        ),
    ]);
    expect(Object.fromEntries(renamed)).toEqual(side('$2'));
  }

  test('an import renames the export, everywhere', () =>
    expectRename({
      'src/util.ts': 'export const «sum|next» = 1;\nexport const all = { «sum|sum: next» };',
      [page]: `${front("import { «sum|next» } from '../util';")}<p>sum {«s‸um|next»}</p><script>import { «sum|next» as other } from '../util';</script>`,
      'src/a.mdx': "import { «sum|next as sum» } from './util';\n\n{sum}",
      'src/A.vue':
        "<script setup>import { «sum|next as sum» } from './util';\nsum;</script><template>{{ sum }}</template>",
    }));

  const card = (name, binding) => front(`interface Props { ${name}: string }\nconst { ${binding} } = Astro.props;`);
  const importCard = "import Card from '../Card.astro';";

  test('a prop renames its attributes', () =>
    expectRename({
      'src/Card.astro': card('«ti‸tle|next»', '«title|next: title»'),
      [page]: `${front(`${importCard}\nconst title = '';`)}<Card «title|next»="a" /><Card «{title}|next={title}» />`,
    }));

  test('a variable keeps the attribute that it is short for', () =>
    expectRename({
      'src/Card.astro': card('title', 'title'),
      [page]: `${front(`${importCard}\nconst «ti‸tle|next» = '';`)}<Card «{title}|title={next}» />`,
    }));

  test('a component renames both its tags', () =>
    expectRename({
      'src/Card.astro': '',
      [page]: `${front("import «Card|next» from '../Card.astro';")}<«Ca‸rd|next»>Card</«Card|next»>`,
    }));

  test.each(['<p>{Astro.u‸rl}</p>', front('interface Pro‸ps { a: 1 }'), '<p>Te‸xt</p>'])(
    '%j is refused',
    async (text) => {
      expect(await service.renaming(...open({ [page]: text }))).toHaveProperty('refusal');
    },
  );
});

test("a component's references are found in every kind of file", async () => {
  const place = open({
    'src/Card.astro': '',
    [page]: `${front("import Card from '../Card.astro';")}<Ca‸rd />`,
    'src/a.mdx': "# Card\n\nimport Tile from './Card.astro';",
  });
  expect(
    (await service.references(...place)).map(({ file, line, excerpt }) => `${file}:${line} ${excerpt.join('|')}`),
  ).toEqual([
    "src/a.mdx:3 import |Tile| from './Card.astro';",
    `${page}:2 import |Card| from '../Card.astro';`,
    `${page}:4 <|Card| />`,
  ]);
});

test.each([
  ['<p>{add(‸)}</p>', '(', 'add(|a: number|, b?: string): void'],
  ['<p>{add(1, ‸)}</p>', 'retrigger', 'add(a: number, |b?: string|): void'],
  ['<p>{add(1, "",‸)}</p>', ',', 'add(a: number, b?: string||): void'],
  ['<p>{add(1)‸}</p>', 'retrigger', undefined],
  ['<Fragment slot={add(1)‸} />', 'retrigger', undefined],
])('the signature in %s', async (markup, trigger, expected) => {
  const place = open({ [page]: front('function add(a: number, b?: string) {}') + markup });
  expect((await service.signature(...place, trigger))?.parts.join('|')).toBe(expected);
});

describe('the types of packages', () => {
  const manifest = (...names) => JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '1'])) });
  const types = (name, text, folder = `node_modules/${name}`) => ({
    folder,
    files: { 'package.json': JSON.stringify({ name, version: '1.0.0' }), 'index.d.ts': text },
  });

  /** Answers wishes until there are none, and returns them. */
  async function supply(answers) {
    const asked = [];
    for (let wishes; (wishes = await service.wantedPackages()).length;) {
      for (const wish of wishes) {
        const key = `${wish.owner} ${wish.name}`.trim();
        asked.push(key);
        await service.addPackage(wish, answers[key]);
      }
    }
    return asked;
  }

  test('are asked for as the code reaches them, and then checked against', async () => {
    open({
      'package.json': manifest('outer', 'unused', '@types/globals', 'astro'),
      [page]: front(
        "import 'astro/config';\nimport { make } from 'outer';\nmake().size = 'big';\nmake().store.set('a');\nGLOBAL.nope;",
      ),
    });
    const asked = await supply({
      outer: types(
        'outer',
        "import { Size } from 'inner';\nimport { WritableAtom } from 'nanostores';\nexport function make(): { size: Size; store: WritableAtom<number> };",
      ),
      'node_modules/outer inner': types('inner', 'export type Size = number;', 'node_modules/outer/node_modules/inner'),
      globals: types('@types/globals', 'declare const GLOBAL: { yes: 1 };'),
    });
    expect(asked.sort()).toEqual(['globals', 'node_modules/outer inner', 'outer']);
    expect((await problems()).map((problem) => /«(.*?)»/.exec(problem)[1])).toEqual(['make().size', "'a'", 'nope']);
  });

  test("replace bundled ones for the project, but not for Astro's own types", async () => {
    open({
      'package.json': manifest('zod'),
      [page]: front(
        "import { old } from 'zod';\nimport { z } from 'astro/zod';\nold.nope;\nz.string().parse(1).neither;",
      ),
    });
    expect(await service.wantedPackages()).toMatchObject([
      { name: 'zod', bundled: { name: 'zod', version: expect.stringMatching(/^4/) } },
    ]);
    await supply({ zod: types('zod', 'export const old: 1;') });
    expect((await problems()).map((problem) => /«(.*?)»/.exec(problem)[1])).toEqual(['nope', 'neither']);
  });

  test.each(['src', 'node_modules/../src', 'node_modules/a/../../src'])('cannot be put in %s', async (folder) => {
    open({ 'package.json': manifest('a', folder), [page]: front("import 'a';\nimport { a } from '../index';") });
    await supply({ a: types('a', 'export const a: 1;', folder) });
    expect(await problems()).toEqual([expect.stringContaining("«'../index'»")]);
  });
});
