import { expect, test } from './support/fixtures.ts';

test('the Markdown engine, the highlighter and each grammar are downloaded only when needed', async ({
  openSandbox,
}) => {
  const sandbox = await openSandbox({
    'astro.config.mjs': `import mdx from '@astrojs/mdx'; export default { integrations: [mdx()] };`,
    'src/content.config.mjs': `import { file } from 'astro/loaders'; import { defineCollection } from 'astro:content';
      export const collections = { people: defineCollection({ loader: file('src/people.json') }) };`,
    'src/people.json': '[{ "id": "ada" }]',
    'src/pages/index.astro': `---\nimport { getEntry } from 'astro:content';\n---\n{(await getEntry('people', 'ada')).id}`,
    'src/pages/downloads.js': `export const GET = () => Response.json(performance.getEntriesByType('resource').map(({ name }) => name));`,
  });
  const downloads = async () =>
    JSON.parse((await sandbox.request('/downloads')).text)
      .flatMap(
        (url) => /\/(satteri_napi|onig(?=-)|get-image|sharp)[^/]*$|\/grammars\/.*\/(.+)\.js$/.exec(url)?.slice(1) ?? [],
      )
      .filter(Boolean)
      .sort();

  expect((await sandbox.request('/')).text).toContain('ada');
  expect(await downloads()).toEqual([]);

  await sandbox.write({ 'src/pages/note.md': '# Note' });
  expect((await sandbox.request('/note')).text).toContain('<h1 id="note">Note</h1>');
  expect(await downloads()).toEqual(['satteri_napi']);

  await sandbox.write({ 'src/pages/note.md': '```py\npass\n```' });
  expect((await sandbox.request('/note')).text).toContain('<span style="color:#F97583">pass</span>');
  expect(await downloads()).toEqual(['github-dark', 'onig', 'python', 'satteri_napi']);
});

test('a script in the browser can import Markdown', async ({ openSandbox }) => {
  const sandbox = await openSandbox({
    'src/note.md': '---\ntitle: A note\n---\n# Hello\n',
    'src/pages/index.astro': `<main></main><script>
      import { frontmatter, compiledContent } from '../note.md';
      document.querySelector('main').innerHTML = frontmatter.title + await compiledContent();
    </script>`,
  });
  await sandbox.navigate('/');
  await expect((await sandbox.preview()).locator('main')).toHaveText('A noteHello');
});
