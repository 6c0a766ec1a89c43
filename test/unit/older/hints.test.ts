/** @module-tag end-to-end */
import { expect, test } from 'vitest';
import { open } from '../support/open-project.ts';
import { component } from './support.ts';

const PAGE = 'src/pages/index.astro';

test("another feature's fix starts from the user's text, not the rewritten one", async () => {
  const project = await open({
    'astro.config.mjs': `export default { output: 'hybrid' };`,
    'src/Counter.svelte': '<p>0</p>',
    [PAGE]: component(`import Counter from '../Counter.svelte';`, '<Counter />'),
  });
  await project.request('/');
  const [{ fix }] = project.problems();
  expect(fix.changes['astro.config.mjs']).toContain(`output: 'hybrid', integrations: [svelte()]`);
});

const dated = (schema) => ({
  'src/content.config.js': `import { defineCollection } from 'astro:content'; import { glob } from 'astro/loaders';
    import { z } from 'astro/zod'; import { rssSchema } from '@astrojs/rss';
    export const collections = { a: defineCollection({ loader: glob({ pattern: '*.md', base: 'src/a' }), schema: ${schema} }) };`,
  [PAGE]: component(`import { getCollection } from 'astro:content';\nawait getCollection('a');`),
});

test('snippets that never worked still fail, with a hint', async () => {
  const project = await open({
    'src/Card.astro': '<p>Card</p>',
    'src/Slotted.astro': component('const html = await Astro.props.render();'),
    'src/a/x.md': '---\nday: 2021-02-03\n---\nText.\n',
  });
  for (const [hint, files] of [
    [
      'Astro.slots.render',
      { [PAGE]: component(`import Slotted from '../Slotted.astro';`, '<p>Before</p><Slotted />') },
    ],
    ['server:defer', { [PAGE]: component(`import Card from '../Card.astro';`, '<Card client:only="server" />') }],
    ['../Card.astro', { [PAGE]: component(`import Card from '../Card';`, '<Card />') }],
    ['Object.values', { [PAGE]: component(`const all = await import.meta.glob('../*.astro');\nall.map(String);`) }],
    ['extend()', dated('rssSchema.extends({})')],
    ['z.coerce.date()', dated('z.object({ day: z.string().optional() })')],
  ]) {
    await project.write(files);
    await project.request('/');
    const errors = project.problems().filter(({ severity }) => severity === 'error');
    expect.soft(errors, hint).toEqual([expect.objectContaining({ hint: expect.stringContaining(hint) })]);
  }

  await project.write({
    'src/content.config.js': null,
    [PAGE]: '<p>Page</p>',
    'src/middleware.js': `export const middleware = () => new Response('Ran');`,
  });
  expect((await project.request('/')).text).not.toContain('Ran');
  const { fix } = project.problems().find(({ message, hint }) => `${message} ${hint}`.includes('Name it onRequest'));
  await project.write(fix.changes);
  expect((await project.request('/')).text).toBe('Ran');
});
