/** @module-tag end-to-end */
import { expect, test } from 'vitest';
import { open } from '../support/open-project.ts';

const post = (title, body = 'Text.') => `---\ntitle: ${title}\n---\n${body}\n`;

const BLOG = {
  'src/content.config.ts': `
    import { defineCollection, reference } from 'astro:content';
    import { file, glob } from 'astro/loaders';
    import { z } from 'astro/zod';
    const counted = (data) => ((globalThis.parsed ??= []).push(data.title), data);
    export const collections = {
      posts: defineCollection({
        loader: glob({ pattern: '*.md', base: './src/posts' }),
        schema: z.object({ title: z.string(), tags: z.array(z.string()).default([]), by: reference('people').optional() }).transform(counted),
      }),
      people: defineCollection({ loader: file('src/people.json'), schema: z.object({ age: z.number() }) }),
    };`,
  'src/people.json': '\uFEFF[\r\n{ "id": "ada", "age": 36 }\r\n]',
  'src/posts/a.md': post('A'),
  'src/posts/c.md': post('C'),
  'src/titles.ts': `import { getCollection } from 'astro:content';
    export const titles = (await getCollection('posts')).map(({ data }) => data.title);`,
  'src/pages/titles.ts': `import { titles } from '../titles.ts'; export const GET = () => new Response(titles.join());`,
  'src/pages/parsed.ts': `export const GET = () => new Response(globalThis.parsed.splice(0).sort().join());`,
};

test('adding, changing or deleting an entry re-reads that entry alone', async () => {
  const project = await open(BLOG);
  const after = async (changes) => {
    await project.write(changes);
    return { titles: (await project.request('/titles')).text, parsed: (await project.request('/parsed')).text };
  };
  expect(await after({})).toEqual({ titles: 'A,C', parsed: 'A,C' });
  expect(await after({ 'src/posts/b.md': post('B') })).toEqual({ titles: 'A,B,C', parsed: 'B' });
  expect(await after({ 'src/posts/a.md': post('Z') })).toEqual({ titles: 'Z,B,C', parsed: 'Z' });
  expect(await after({ 'src/posts/c.md': null })).toEqual({ titles: 'Z,B', parsed: '' });
  expect(await after({ 'src/pages/other.astro': 'Other' })).toEqual({ titles: 'Z,B', parsed: '' });

  const config = BLOG['src/content.config.ts'].replace('title: z.string()', 'title: z.string().toLowerCase()');
  expect(await after({ 'src/content.config.ts': config })).toEqual({ titles: 'z,b', parsed: 'b,z' });
  expect(project.problems()).toEqual([]);
});

test('a fault in content names its file and line, and goes when it is mended', async () => {
  const wrongTag = '---\ntitle: A\ntags:\n  - fine\n  - 7\n---\n';
  const project = await open({ ...BLOG, 'src/posts/a.md': wrongTag });
  const expectProblems = async (changes, path, expected) => {
    await project.write(changes);
    const { status } = await project.request(path);
    const summary = ({ location, message }) => `${location?.file}:${location?.line} ${message.replace(/\s+/g, ' ')}`;
    await expect
      .poll(() => project.problems().map(summary))
      .toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    return status;
  };

  const tagFailure = /^src\/posts\/a.md:5 posts → a data does not match .* tags\.1: /;
  expect(await expectProblems({}, '/titles', [tagFailure])).toBe(500);
  expect(await expectProblems({ 'src/posts/a.md': post('A') }, '/titles', [])).toBe(200);
  // As in `astro dev`, an entry that an edit breaks stays as it was.
  expect(await expectProblems({ 'src/posts/a.md': wrongTag }, '/titles', [tagFailure])).toBe(200);
  await expectProblems({ 'src/posts/a.md': post('A\ntitle: B') }, '/titles', [/^src\/posts\/a.md:3 .*unique/]);
  await expectProblems({ 'src/posts/a.md': post('A', '![](./gone.png)') }, '/titles', [
    /^src\/posts\/a.md:4 .*gone.png/,
  ]);
  await expectProblems({ 'src/posts/a.md': post('A') }, '/titles', []);

  const people = (age) => `[\n{ "id": "ada", "age": 36 },\n{ "id": "bo",\n  "age": ${age} }\n]`;
  await expectProblems({ 'src/people.json': people('"old"') }, '/titles', [/^src\/people.json:4 people → bo .* age: /]);
  await expectProblems({ 'src/people.json': people(',') }, '/titles', [/^src\/people.json:4 .*not valid JSON/]);
  await expectProblems({ 'src/people.json': people(9) }, '/titles', []);

  const config = BLOG['src/content.config.ts'];
  await expectProblems(
    { 'src/content.config.ts': `${config}\nnope();`, 'src/posts/c.md': post('C\nby: cy') },
    '/titles',
    [/^src\/content.config.ts:13 nope is not defined/],
  );
  await expectProblems({ 'src/content.config.ts': config }, '/titles', [/references "cy" in collection "people"/]);
  await expectProblems({ 'src/posts/c.md': post('C\nby: bo') }, '/titles', []);

  await expectProblems({ 'src/pages/bare.md': post('A\nlayout: ./No.astro') }, '/bare', [/^src\/pages\/bare.md:3 /]);
  await expectProblems({ 'src/pages/bare.md': '>'.repeat(20_000) }, '/bare', [/^src\/pages\/bare.md.* crashed/]);
  expect(await expectProblems({ 'src/pages/bare.md': '> Fine' }, '/bare', [])).toBe(200);

  const rich = { 'src/rich.mdx': '# Rich\n\n{1 +}', 'src/pages/rich.astro': `---\nimport '../rich.mdx';\n---` };
  await expectProblems(rich, '/rich', [/^src\/rich.mdx.* MDX integration/]);
  const astroConfig = `import mdx from '@astrojs/mdx'; export default { integrations: [mdx()] };`;
  await expectProblems({ 'astro.config.mjs': astroConfig }, '/rich', [/^src\/rich.mdx:3 /]);
});
