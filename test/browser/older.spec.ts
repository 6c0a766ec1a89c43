import { expect, test } from './support/fixtures.ts';

const component = (script, template = '') => `---\n${script}\n---\n${template}`;
const post = (fields, body = 'Text.') => `---\n${fields}\n---\n${body}\n`;

const PAGE = 'src/pages/index.astro';

const OLDER = {
  'astro.config.js': `export default { output: 'hybrid', site: 'https://old.example', experimental: { middleware: true } };`,
  'src/middleware.js': `import { trySerializeLocals } from 'astro:middleware';
    export const onRequest = ({ locals }, next) => ((locals.text = trySerializeLocals({ a: 1 })), next());`,
  'src/content/config.mjs': `import { defineCollection, reference, z } from 'astro:content';
    export const collections = {
      posts: defineCollection({ schema: z.object({ by: reference('people'), next: reference('posts').optional() }) }),
      people: defineCollection({ type: 'data' }),
    };`,
  'src/content/posts/One.md': post('by: Ada L\nslug: first\nnext: two', '*One*'),
  'src/content/posts/two.md': post('by: Ada L'),
  'src/content/posts/_drafts/hidden.md': post('by: 1'),
  'src/content/people/Ada L.yaml': 'age: 36',
  'src/content/notes/loose.md': post('a: 1'),
  'src/Card.astro': component(
    'const { item } = Astro.props;\nconst { Content } = await item.render();',
    '<h2>{item.slug}</h2><Content />',
  ),
  [PAGE]: component(
    `import { CollectionEntry, getCollection, getDataEntryById, getEntry } from 'astro:content';
    import { ViewTransitions } from 'astro:transitions';
    import Card from '../Card.astro';
    const first: CollectionEntry<'posts'> = await getEntry({ collection: 'posts', slug: 'first' });
    const { canonicalURL, method } = Astro.request;
    const facts = [
      (await getCollection('posts')).map(({ slug }) => slug), (await getCollection('notes')).length,
      (await getDataEntryById('people', first.data.by.id)).data.age, (await getEntry(first.data.next)).slug,
      canonicalURL, method, Astro.config.site, Astro.locals.text.length, (await Astro.glob('./*.md')).length,
    ];`,
    '<head><ViewTransitions /></head><p>{facts.join(" ")}</p><Card item={first} />',
  ),
  'src/layouts/Note.astro': component(
    'const { content } = Astro.props;',
    '<p>{content.title} {content.astro.headers[0].slug} {content.astro.html.length}</p>',
  ),
  'src/pages/note.md': post('title: Note\nlayout: ../layouts/Note.astro', '# Top'),
  'src/pages/[name].astro': component(
    `export function getStaticPaths() {
      return Astro.fetchContent('./*.md').map((note) => ({ params: { name: 'copy' }, props: { note } }));
    }`,
    '<p>{Astro.props.note.title} {Astro.props.note.url}</p><div set:html={Astro.props.note.content} />',
  ),
  'src/pages/rss.xml.js': `import rss from '@astrojs/rss'; import { getCollection } from 'astro:content';
    export async function get({ site }) {
      const items = (await getCollection('posts')).map((post) => ({ title: post.slug, link: '/' }));
      return rss({ title: 'T', description: 'D', site, items });
    }`,
  'src/pages/hi.txt.ts': `export const get = () => ({ body: 'aGk=', encoding: 'base64' });`,
};

const EXPECTED = {
  '/': /<p>first,two 1 36 two https:\/\/old.example\/ GET https:\/\/old.example\/ 7 1<\/p><h2>first<\/h2><p><em>One/,
  '/note': /<p>Note top 2\d<\/p>/,
  '/copy': /<p>Note \/note<\/p><div><h1 id="top">/,
  '/rss.xml': /<title>first<\/title>/,
  '/hi.txt': /^hi$/,
};

async function expectPages(sandbox, pages) {
  for (const [path, pattern] of Object.entries(pages))
    expect((await sandbox.request(path)).text, path).toMatch(pattern);
}

test('an older project runs with warnings, fails when strict, and passes strict once every fix is made', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox(OLDER);
  await expectPages(sandbox, EXPECTED);
  const warnings = await sandbox.problems();
  expect(warnings.filter(({ title }) => title !== 'Older Astro')).toEqual([]);
  expect(warnings.find(({ message }) => message.startsWith('Astro.glob()'))).toMatchObject({
    severity: 'warning',
    location: { file: PAGE, line: 10 },
  });

  await sandbox.call('configure', { strict: true });
  expect(await sandbox.request('/')).toMatchObject({ status: 500, text: expect.stringContaining('hybrid') });
  expect((await sandbox.problems()).map(({ severity }) => severity)).not.toContain('warning');

  await sandbox.call('configure', { strict: false });
  await expectPages(sandbox, EXPECTED);
  for (let fix; (fix = (await sandbox.problems()).find(({ fix }) => fix)?.fix);) {
    expect(JSON.stringify(fix.changes)).not.toContain('__');
    await sandbox.write(fix.changes);
    await expectPages(sandbox, EXPECTED);
  }
  expect(await sandbox.problems()).toEqual([]);
  await sandbox.call('configure', { strict: true });
  await expectPages(sandbox, EXPECTED);
});

const LIST = 'src/pages/$notes.astro';
const list = (template) =>
  component(
    `export let collection: any;
export async function createCollection() {
  return { data: () => Astro.fetchContent('../notes/*.md'), pageSize: 1, rss: { title: 'Notes', item: (note) => ({ title: note.title, link: '/x' }) } };
}`,
    template,
  );

test("support loads with the first use, follows edits, shows the user's own source, and builds", async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({
    'src/pages/loaded.js': `export const GET = () => new Response(typeof __orreryOlder);`,
    'src/notes/a.md': post('title: A'),
    'src/notes/b.md': post('title: B'),
    'src/content/tips/a.md': post('title: Tip'),
  });
  await expectPages(sandbox, { '/loaded': /undefined/ });

  await sandbox.write({ [LIST]: list('<p>{collection.data[0].title}{Astro.config.site}{collection.no.such}</p>') });
  await sandbox.request('/notes');
  const [error] = await sandbox.problems();
  expect(error).toMatchObject({ severity: 'error', location: { file: LIST, line: 7 } });
  await expect.poll(async () => (await sandbox.events('request')).at(-1).route.file).toBe(LIST);
  expect(error.frame).toContain('{Astro.config.site}');
  expect((await sandbox.call('output', LIST)).tree).toContain('fetchContent');
  expect((await sandbox.call('output', LIST)).tree).not.toContain('__orreryOlder');

  expect((await sandbox.call('routes')).find(({ pattern }) => pattern.startsWith('/notes'))).toMatchObject({
    file: LIST,
    paths: ['/notes', '/notes/2'],
  });

  await sandbox.write({
    [LIST]: list('<p>{collection.data[0].title}</p>'),
    'src/pages/inline.astro': `<p>{[1].map(() => Astro.fetchContent('../notes/*.md').length)}</p>`,
    [PAGE]: component(`import { getCollection } from 'astro:content';`, `<p>{(await getCollection('tips'))[0].id}</p>`),
  });
  await expectPages(sandbox, {
    '/loaded': /object/,
    '/notes/2': /^<!DOCTYPE html>[^]*<p>B<\/p>/,
    '/': /<p>a\.md/,
    '/inline': /<p>2/,
  });
  const built = await sandbox.handle.evaluate(async ({ sandbox }) => Object.keys((await sandbox.build()).files).sort());
  expect(built).toEqual([
    'feed/notes.xml',
    'index.html',
    'inline/index.html',
    'loaded',
    'notes/2/index.html',
    'notes/index.html',
  ]);

  await sandbox.write({
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
    export const collections = { tips: defineCollection({ type: 'content' }) };`,
    'src/content/tips/0.md': post('title: New'),
  });
  await expectPages(sandbox, { '/': /<p>0\.md/ });

  await sandbox.write({
    [LIST]: null,
    [PAGE]: '<p>New</p>',
    'src/pages/inline.astro': null,
    'src/content.config.ts': null,
  });
  await expectPages(sandbox, { '/': /<p>New/ });
  expect(await sandbox.problems()).toEqual([]);
  for (const path of ['/notes', '/feed/notes.xml']) expect((await sandbox.request(path)).status).toBe(404);
});
