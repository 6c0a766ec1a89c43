import { expect, test } from 'vitest';
import { compileMdx } from '../../../compiler-wasm/astro/markdown/mdx-plugins.ts';
import { linkIslands } from '../../../compiler-wasm/features/components/islands.ts';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { uniqueProblems } from '../../../protocol/problems.ts';

const island = { specifier: './A.jsx', localName: 'A' };
const link = (code) =>
  linkIslands(
    { code, hydratedComponents: [island, island], clientOnlyComponents: [], serverComponents: [] },
    { resolve: async () => '/project/$&/A.jsx' },
  );

test("every use of an island is pointed at its module's id", async () => {
  const use = (path) => `{ "client:component-path": "${path}" }`;
  expect((await link(use('./A.jsx').repeat(2))).code).toBe(use('/project/$&/A.jsx').repeat(2));
});

test('a compiler that writes islands in another way is an error, not a page without them', async () => {
  await expect(link(`{ 'client:component-path': './A.jsx' }`)).rejects.toThrow("in the output of Astro's compiler");
});

test('an island that the compiler lists but leaves out is no error', async () => {
  expect((await link('<div></div>')).code).toBe('<div></div>');
});

const mdxPlugin = (name) => ({
  name,
  transform: {
    handler: async (code) => ({
      code: `${code} > ${name}`,
      meta: { astro: { hydratedComponents: [], clientOnlyComponents: [], serverComponents: [] } },
    }),
  },
});

test("the MDX integration's plugins are found by name, in any order", async () => {
  const plugins = ['new', '@astrojs/mdx-postprocess', '@mdx-js/rolldown'].map(mdxPlugin);
  expect((await compileMdx(plugins, 'server', 'text', '/a.mdx')).code).toBe(
    'text > @mdx-js/rolldown > @astrojs/mdx-postprocess',
  );
});

test('a missing MDX plugin is named', async () => {
  await expect(compileMdx([mdxPlugin('renamed')], 'server', '', '/a.mdx')).rejects.toThrow(
    /"@mdx-js\/rolldown".*renamed/,
  );
});

test.each([
  ['---\na\n---\nb', 'a\n', '\nb'],
  ['\uFEFF\n--- \r\na\r\n---\r\nb', 'a\r\n', '\r\nb'],
  ['---\n---\nb', '', '\nb'],
  ['---\na --- b\n---\nc\n---', 'a --- b\n', '\nc\n---'],
])('the frontmatter of %j is %j', (source, text, rest) => {
  const found = splitFrontmatter(source);
  expect([found.text, source.slice(found.start).startsWith(text), source.slice(found.end)]).toEqual([text, true, rest]);
});

test.each(['a\n---\nb\n---', '---\nnever closed'])('%j has no frontmatter', (source) => {
  expect(splitFrontmatter(source)).toBeUndefined();
});

test('a problem is listed once, with its place if any report had one, and errors come first', () => {
  const warning = { severity: 'warning', message: 'w' };
  const placed = { severity: 'error', message: 'e', location: { file: 'a', line: 1 } };
  expect(uniqueProblems([warning, { severity: 'error', message: 'e' }, placed, warning, placed])).toEqual([
    placed,
    warning,
  ]);
});
