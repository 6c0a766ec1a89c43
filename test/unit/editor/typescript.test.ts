/** @module-tag end-to-end */
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createService, open, problems, readFolder, service } from './type-support.ts';

const page = 'src/pages/index.astro';
const project = {
  'tsconfig.json': '{ "extends": "astro/tsconfigs/strict", "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'astro.config.mjs': `import { defineConfig, envField } from 'astro/config';
export default defineConfig({ env: { schema: {
  PORT: envField.number({ context: 'server', access: 'public', optional: true }),
  TONE: envField.enum({ context: 'client', access: 'public', values: ['warm', 'cold'] }),
} } });`,
  'src/env.d.ts': 'declare namespace App { interface Locals { user: { name: string } } }',
  'src/Card.astro':
    '---\ninterface Props {\n  /** The heading. */\n  title: string;\n  size?: "big" | "small" }\n---\n<p />',
  'src/util.ts': '// Sums.\nexport const addUp = (a: number) => a;',
  'src/content.config.ts': `import { defineCollection, reference } from 'astro:content';
import { glob } from 'astro/loaders';
import { z } from 'astro/zod';
const loader = glob({ pattern: '*.md' });
const posts = defineCollection({ loader, schema: ({ image }) => z.object({ date: z.date(), cover: image(), by: reference('people') }) });
export const collections = { posts, people: defineCollection({ loader, schema: z.object({ age: z.number() }) }), loose: defineCollection({ loader }) };`,
  'src/actions/index.ts': `import { defineAction } from 'astro:actions';
import { z } from 'astro/zod';
export const server = { greet: defineAction({ input: z.object({ who: z.string() }), handler: ({ who }) => who.length }) };`,
};
const card = "---\nimport Card from '@/Card.astro';\n---\n";
const front = (code) => `---\n${code}\n---\n`;
const content = (code) => front(`import { getCollection, getEntry } from 'astro:content';\n${code}`);
const at = (source, more = {}) => open({ ...project, [page]: source, ...more });

test('a pack of types is fetched only once the code calls for it', async () => {
  const loadedPacks = [];
  const fresh = createService((name) => loadedPacks.push(name));
  fresh.write({ ...project, [page]: '<p />' });
  expect(await fresh.diagnostics(page)).toEqual([]);
  expect(loadedPacks).toEqual(['astro']);
  fresh.write({ [page]: front("import { atom } from 'nanostores';\natom(1).set('a');") });
  expect(await fresh.diagnostics(page)).toMatchObject([{ message: expect.stringContaining("'string'") }]);
  expect(loadedPacks).toEqual(['astro', 'nanostores']);
});

describe('completion', () => {
  test.each([
    [front('Astro.‸'), 'cookies', ''],
    [front('Astro.locals.us‸'), 'user', 'us'],
    ['<p>{Astro.url.‸}</p>', 'pathname', ''],
    ['<p>{[1].map((n) => <b>{n.‸}</b>)}</p>', 'toFixed', ''],
    [`${front('const thing = 1;')}<p>{‸}</p>`, 'thing', ''],
    [`${card}<Card ‸/>`, 'title', ''],
    [`${card}<Card ‸></Card>`, 'title', ''],
    [`${card}<Card title="a"\n  si‸\n<p>Next</p>`, 'size', 'si'],
    [`${card}<Card client:‸ />`, 'client:load', 'client:'],
    [`${card}<Card size="‸" />`, 'big', ''],
    [`${card}<Ca‸`, 'Card', 'Ca'],
    [front('export const getStaticPaths = ({ paginate }) => paginate([1]);\nAstro.props.page.‸'), 'lastPage', ''],
    ['<a hr‸></a>', 'href', 'hr'],
    ['<script>document.que‸</script>', 'querySelector', 'que'],
    [front("import { ‸ } from 'astro:assets';"), 'Image', ''],
    [front("import {} from 'astro:‸';"), 'astro:content', 'astro:'],
    [front("import Card from '../C‸';"), 'Card.astro', 'C'],
    [content("getCollection('‸');"), 'people', ''],
    [content("(await getCollection('posts'))[0].data.‸"), 'cover', ''],
    [front("import { actions } from 'astro:actions';\nactions.‸"), 'greet', ''],
  ])('in %j offers %s', async (source, label, typed) => {
    const [path, offset] = at(source);
    const { from, suggestions } = await service.completions(path, offset);
    expect(suggestions.map(({ label }) => label)).toContain(label);
    expect(source.slice(from, offset)).toBe(typed);
  });

  test.each(['<p>Some te‸</p>', '<style>a { co‸ }</style>', '<!-- a‸ -->'])('offers nothing in %j', async (source) => {
    expect((await service.completions(...at(source)))?.suggestions ?? []).toEqual([]);
  });

  test.each([
    ['<Car‸ />', 'Card', /^---\nimport Card from '.*\/Card\.astro';?\n---\n\n<Car/],
    [front('addU‸'), 'addUp', /^---\nimport \{ addUp \} from '.*\/util';?\n+addU/],
    [`${card}{getColl‸}`, 'getCollection', /^---\n(import .*\n)?import \{ getCollection \} from 'astro:content';\n/],
  ])('in %j imports %s', async (source, label, result) => {
    const { suggestions } = await service.completions(...at(source));
    const { edits } = await service.details(suggestions.findIndex((suggestion) => suggestion.label === label));
    const [{ from, to, insert }] = edits;
    expect(source.slice(0, from) + insert + source.slice(to)).toMatch(result);
  });
});

test.each([
  [`${card}<Card ti‸tle="😀" />`, 'title: string', 'The heading.'],
  [front("'😀'; Astro.locals.user.na‸me"), 'name: string', ''],
  [front("import { PO‸RT } from 'astro:env/server';"), 'PORT: number | undefined', ''],
  [front("import { TO‸NE } from 'astro:env/client';"), 'TONE: "warm" | "cold"', ''],
  [
    content("const [post] = await getCollection('posts');\n(await getEntry(post.data.by)).data.a‸ge"),
    'age: number',
    '',
  ],
  [content("(await getCollection('loose'))[0].da‸ta"), 'data: any', ''],
  [
    front("import { actions } from 'astro:actions';\nconst si‸ze = await actions.greet.orThrow({ who: '' });"),
    'size: number',
    '',
  ],
])('hovering in %j shows %s', async (source, signature, documentation) => {
  const [path, offset] = at(source);
  const info = await service.hover(path, offset);
  expect(info.signature).toContain(signature);
  expect(info.documentation).toBe(documentation);
  expect(info.from < offset && offset < info.to).toBe(true);
});

test.each([
  [`${card}<Ca‸rd title="" />`, { location: { file: 'src/Card.astro', line: 1, column: 1 } }],
  [`${card}<Card ti‸tle="" />`, { location: { file: 'src/Card.astro', line: 4, column: 3 } }],
  [front("import { addUp } from '../util';\nadd‸Up(1);"), { location: { file: 'src/util.ts', line: 2, column: 14 } }],
  [
    front('Astro.redi‸rect'),
    { library: expect.stringContaining('astro'), excerpt: expect.stringContaining('redirect') },
  ],
])('the definition in %j is found', async (source, definition) => {
  expect(await service.definition(...at(source))).toEqual(definition);
});

describe('diagnostics', () => {
  const svelte = '<script lang="ts">let { count }: { count: number } = $props();</script>';
  const vue = '<script setup lang="ts">interface Props { count: number }\ndefineProps<Props>();</script>';

  test.each([
    [`${card}<Card title={1} />`, '«title»'],
    [`${card}<Card />`, '«Card»'],
    ['<p>{missing}</p>', '«missing»'],
    ['<p>{1 +}</p>', 'Expected an expression'],
    [front('const a = ;'), 'Expected an expression'],
    [front('Astro.locals.nobody;'), '«nobody»'],
    [front('function untyped(a) {}'), '«a»'],
    [front("import A from './Gone.astro';"), "«'./Gone.astro'»"],
    [front("import A from '@/Gone.astro';"), "«'@/Gone.astro'»"],
    [front("import { Image } from 'astro:assets';") + '<Image src="/a.png" width={1} height={1} />', "'alt'"],
    [front("import { actions } from 'astro:actions';\nactions.greet({ who: 1 });"), '«who»'],
    [content("(await getCollection('posts'))[0].data.titel;"), '«titel»'],
    ['<script>const a: string = 1;</script><script>const a = 2;</script>', '«a»'],
    [front("import A from '../A.svelte';") + '<A count="1" client:load />', '«count»'],
    [front("import B from '../B.vue';") + '<B count="1" client:load />', '«count»'],
    [front("import { readFileSync } from 'node:fs';\nreadFileSync(true);"), '«true»'],
    [front("import rss from '@astrojs/rss';\nrss(true);"), '«true»'],
    [front("import { html } from 'lit';\nhtml(true);"), '«true»'],
    [front("import { ref } from 'vue';\nref(1).value = true;"), '«ref(1).value»'],
    [front("import { writable } from 'svelte/store';\nwritable(1).set(true);"), '«true»'],
  ])('%j has one error', async (source, text) => {
    at(source, { 'src/A.svelte': svelte, 'src/B.vue': vue });
    expect(await problems()).toEqual([expect.stringContaining(text)]);
  });

  test('each JSX file is checked against the framework that it imports', async () => {
    const counter = (from, hook, attribute) =>
      `import { ${hook} } from '${from}';\nconst [, set] = ${hook}(0);\nexport default () => <a ${attribute} onClick={(event) => set(event.type)} />;`;
    open({
      'src/React.tsx': counter('react', 'useState', 'className=""'),
      'src/Preact.tsx': counter('preact/hooks', 'useState', 'class=""'),
      'src/Solid.tsx': counter('solid-js', 'createSignal', 'classList={{}}'),
    });
    expect(await problems()).toEqual(Array(3).fill(expect.stringContaining('«event.type»')));
  });

  test('packages without bundled types, and files that TypeScript does not read, cause no error', async () => {
    const code = `import _, { type Thing, group } from 'lodash-es';
import Widget from '@acme/widgets/Widget.astro';
import 'some-font/latin.css';
import data from '../data.yaml';
import raw from '../util.ts?raw';
const thing: Thing = _.map<number>([], (item, { at }) => item + at, { each(a) {} });
Object.values(group(data, raw)).map((list) => list.length);
if (!thing) return Astro.redirect('/');`;
    at(`${front(code)}<!doctype html><Widget render={(row) => row} /><p>a > b<br><input @click="a" x-data></p>`, {
      'src/data.yaml': '',
      'src/Dynamic.astro': `${front("interface Props { as?: 'a' }\nconst Tag = Astro.props.as;")}<Tag />`,
      'src/Plain.tsx': 'export default () => <p />;',
    });
    expect(await problems()).toEqual([]);
  });

  test('an import is resolved anew when its file comes and goes', async () => {
    const source = front("import { late } from '../late';");
    for (const [more, count] of [
      [{}, 1],
      [{ 'src/late.ts': 'export const late = 1;' }, 0],
      [{}, 1],
    ]) {
      service.write({ 'src/late.ts': null });
      at(source, more);
      expect(await problems()).toHaveLength(count);
    }
  });

  test.each(['{', '[]', '{ "extends": "./gone", "compilerOptions": { "paths": { "a/*": 1 }, "strict": 3 } }'])(
    'the broken tsconfig.json %s does not stop the checking',
    async (config) => {
      open({ 'tsconfig.json': config, 'package.json': config, [page]: `${front("import 'a/b';")}{missing}` });
      expect(await problems()).toEqual([expect.stringContaining('«missing»')]);
    },
  );

  test('what Astro has removed is an error only in a project that asks for the present version', async () => {
    const files = { [page]: front("import { ViewTransitions } from 'astro:transitions';\nAstro.glob('./*.md');") };
    open({ ...files, 'package.json': '{ "dependencies": { "astro": "^4.1.0" } }' });
    expect(await problems()).toEqual([]);
    open(files);
    expect(await problems()).toHaveLength(2);
  });
});

describe('no false error is shown in', () => {
  test.each(fs.readdirSync('examples').filter((name) => name !== 'tutorials'))('the example %s', async (name) => {
    open({ ...readFolder(`examples/${name}`), 'src/control.astro': '{missing}' });
    expect(await problems()).toEqual([expect.stringContaining('src/control.astro «missing»')]);
  });

  test.each(fs.readdirSync('examples/tutorials'))('the solutions of the tutorial %s', async (name) => {
    const files = {};
    for (const lesson of fs.readdirSync(`examples/tutorials/${name}`).sort()) {
      for (const folder of ['start', 'solution'].map((part) => `examples/tutorials/${name}/${lesson}/${part}`))
        if (fs.existsSync(folder)) Object.assign(files, readFolder(folder));
      open(files);
      expect(await problems(), lesson).toEqual([]);
    }
    expect(files).toHaveProperty([page]);
  });
});
