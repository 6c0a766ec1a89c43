import { expect, test } from 'vitest';
import { component, examine } from './support.ts';

const PAGE = 'src/pages/index.astro';
const IMPORT = `import { getCollection } from 'astro:content';`;
const TODAY = { 'src/content.config.ts': `export const collections = { a: { loader: f() } };` };

test.each([
  `(await getCollection('a')).sort(f).map((post) => post.slug);`,
  `const [first] = await getCollection('a'); first?.slug;`,
  `for (const post of await getCollection('a')) post.slug;`,
  `(await getCollection('a')).map(({ slug }) => slug);`,
  `getCollection('a', (post) => post.slug);`,
  `interface Props { post: CollectionEntry<'a'> } const { post } = Astro.props; post.slug;`,
  `export const getStaticPaths = async () => (await getCollection('a')).map((x) => ({ props: x })); Astro.props.slug;`,
  `export const getStaticPaths = async ({ paginate }) => paginate(await getCollection('a')); Astro.props.page.data[0].slug;`,
])("an entry's slug is found in %s", (code) => {
  const found = examine({ ...TODAY, [PAGE]: component(`${IMPORT}\n${code}`) });
  expect(found.places).toEqual([`${PAGE}:3`]);
  expect(found.fixed()[PAGE]).toContain(code.replace('.slug', '.id').replace('{ slug }', '{ id: slug }'));
});

test.each([
  `(await getCollection('a')).map((post) => post.data.slug + 'post.slug');`,
  `(await getCollection('a')).map((post) => ({ ...post, slug: post.id })).map((post) => post.slug);`,
  `const [post] = await getCollection('a'); post.slug = post.id; f(post.slug);`,
  `const { post } = Astro.props; f(post.slug, post.data, chart.render(), Astro.slots.render());`,
])("another slug is left alone in today's project: %s", (code) => {
  expect(examine({ ...TODAY, [PAGE]: component(`${IMPORT}\n${code}`) }).warnings).toEqual([]);
});

const OLDER = {
  'src/content/config.js': `import { defineCollection } from 'astro:content';
import { schema } from '../schema.js';
const people = defineCollection({ type: 'data' });
export const collections = { people, posts: defineCollection({ schema }) };`,
  'src/content/notes/a.md': '',
  'src/names.js': `export { collections } from './content/config';`,
  'src/Card.astro': component(
    'const { item } = Astro.props;\nconst { headings } = await item.render();',
    '{item.slug}{headings.map((h) => h.slug)}',
  ),
  [PAGE]: component(`import { getEntry, getEntryBySlug } from 'astro:content';\nawait getEntryBySlug('posts', 'a');`),
};

test('one fix moves the config, adds loaders and updates every reader', () => {
  const { warnings, fixed } = examine(OLDER);
  expect(new Set(warnings.map(({ fix }) => fix)).size).toBe(1);
  const files = fixed();
  expect(files).not.toHaveProperty(['src/content/config.js']);
  const config = files['src/content.config.js'];
  for (const name of ['people', 'posts', 'notes']) expect(config).toContain(`glob({ base: './src/content/${name}'`);
  expect(config).toContain(`from './schema.js'`);
  expect(config).not.toContain('type:');
  expect(files['src/names.js']).toContain(`'./content.config'`);
  expect(files['src/Card.astro']).toMatch(/import \{ render \}[^]*await render\(item\)[^]*\{item\.id\}.*h\.slug/);
  expect(files[PAGE]).toBe(component(`import { getEntry } from 'astro:content';\nawait getEntry('posts', 'a');`));
  expect(examine(files).warnings).toEqual([]);
});

test('no fix is offered while one use would be left broken', () => {
  const { warnings } = examine({
    ...OLDER,
    'src/a.js': `${IMPORT} const [{ render }] = await getCollection('posts');`,
  });
  expect(warnings.length).toBeGreaterThan(5);
  expect(warnings.filter(({ fix }) => fix)).toEqual([]);
});

test('folders with no config get one', () => {
  const found = examine({
    'src/content/a/x.md': '',
    'src/content/b-c/x.yaml': '',
    [PAGE]: component(`${IMPORT}\ngetCollection('a');`),
  });
  expect(found.places).toEqual([`${PAGE}:3`]);
  expect(found.fixed()['src/content.config.ts']).toMatch(/a: .*md,mdx.*\n.*"b-c": .*yaml/);
});

test("a project that uses Astro's own compatibility flag is left to Astro", () => {
  const config = 'export default { legacy: { collectionsBackwardsCompat: true } };';
  expect(examine({ ...OLDER, 'astro.config.mjs': config }).warnings).toEqual([]);
});
