import { afterAll, expect, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { placeAt } from '../../../compiler-wasm/core/problems/project-error.ts';

const script = (code) => `---\n${code}\n---\n<p>Hi</p>`;

/** Each page fails at its `‸`, or at that of the component after it. */
const PAGES = [
  ['astro', script('const z = ‸nope.foo')],
  ['astro', script('const a = { b: {} as any };\nconst y: number = 1;   const z = a.b.c.‸d')],
  ['astro', script('const z: nope = ‸nope.foo;')],
  ['astro', script('function f(a) {\n    if (a) { return a.b(1,\n  "é😀", ‸nope) }\n}\nf({ b() {} });')],
  ['astro', script('const a = { n: 1, o: {n: 1} };\nconst o = {x: a.n, y: a.o.n, z: a.p.‸n}')],
  ['astro', script('const list = [1]\n  .map((n) => n)\n  .‸nope((n) => n);')],
  ['astro', script("if (true) throw ‸new Error('No');")],
  ['astro', script("const z = await JSON.‸parse('{');").replaceAll('\n', '\r\n')],
  ['astro', script("import path from 'node:path';\n\tconst z = path.sep + path.nope.‸sep;")],
  ['astro', script('export function getStaticPaths() {}\nconst a = [];\nconst z = a[0]‸[1];')],
  ['astro', '<p>é😀 {Astro.props.user.‸name}</p>'],
  ['astro', '<p class={Astro.url.href + ‸nope}>Hi</p>'],
  ['astro', '<ul>{[{}].map((item) => <li>{item.a} {item.a.‸b}</li>)}</ul>'],
  ['astro', '<main>\n  <‸Nope a="1" />\n</main>'],
  ['ts', 'export const GET = (context: { url: URL }): Response => new Response(‸nope as string);'],
  ['ts', 'const a: Record<string, any> = {}, b: string = a.b.‸b;\nexport const GET = () => b;'],
  ['js', 'export const GET = () => import.meta.env.MODE + import.meta.env.DEV + ‸nope;'],
  [
    'astro',
    script("import Part from '../Part.tsx';\nPart({});"),
    'tsx',
    'export default (a: { b?: 1 }) => <p id="a">{a.b} {a.b.‸c}</p>;',
  ],
  [
    'astro',
    script("import Part from '../Part.svelte';") + '<Part />',
    'svelte',
    '<script lang="ts">\n  const a: number = 1, z = ‸nope.foo;\n</script>\n{z}',
  ],
  [
    'astro',
    script("import Part from '../Part.vue';") + '<Part />',
    'vue',
    '<script setup lang="ts">\nconst a: number = 1, z = ‸nope.foo;\n</script>\n<template>{{ z }}</template>',
  ],
].map(([type, page, partType, part], index) => {
  const path = `src/pages/${index}.${type}`;
  return { index, path, page, text: part ?? page, file: part ? `src/Part.${partType}` : path };
});

const INTEGRATIONS = ['react', 'svelte', 'vue'];
const config = `${INTEGRATIONS.map((name) => `import ${name} from '@astrojs/${name}';`).join('')}
export default { integrations: [${INTEGRATIONS.map((name) => `${name}()`)}] };`;

const project = await openProject({
  deployment: DIST,
  registry: 'http://127.0.0.1:1/',
  files: Object.fromEntries([
    ['astro.config.mjs', config],
    ...PAGES.flatMap(({ path, page, file, text }) => [
      [path, page],
      [file, text.replace('‸', '')],
    ]),
  ]),
});
afterAll(project.close);

test.each(PAGES)('the error of $text is at its token', async ({ text, index, file }) => {
  const { problem } = await project.request(`/${index}`);
  expect(problem.location, problem.message).toEqual(placeAt(file, text, text.indexOf('‸')));
});
