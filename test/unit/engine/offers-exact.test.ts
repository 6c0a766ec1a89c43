import { expect, test } from 'vitest';
import { open } from '../support/open-project.ts';

const page = { 'src/pages/index.astro': 'Home' };

test('an ignored option or hook offers the exact engine, unless that could not honour it either', async () => {
  const project = await open(
    {
      ...page,
      'astro.config.mjs': `import vercel from '@astrojs/vercel';
import react from '@astrojs/react';
export default {
  server: { port: 1234 },
  adapter: vercel({ maxDuration: 8 }),
  integrations: [react({ compiler: true })],
  vite: { build: { target: 'es2015' }, plugins: [{ name: 'mine', banner: () => '' }] },
};`,
    },
    { mode: 'build' },
  );
  await project.request('/');
  const offerFor = (word) =>
    project
      .problems()
      .filter(({ message }) => message.includes(word))
      .map(({ engine }) => engine);
  for (const word of ['maxDuration', '`compiler`', 'vite.build', 'banner'])
    expect(offerFor(word), word).toEqual(['exact']);
  expect(offerFor('server.port')).toEqual([undefined]);

  await project.write({
    'astro.config.mjs': `import host from '@astrojs/cloudflare';\nexport default { adapter: host({ persistState: true }) };`,
  });
  await project.request('/');
  expect(offerFor('persistState')).toEqual([undefined]);
});

test.each(['dev', 'build'])(
  'a call that needs Vite itself or a server offers the exact engine, in %s',
  async (mode) => {
    const project = await open(page, { mode });
    for (const [name, module] of [
      ['createServer', 'vite'],
      ['sync', 'astro'],
      ['createServer', 'node:http'],
    ]) {
      await project.write({ 'src/pages/index.astro': `---\nimport { ${name} } from '${module}';\n${name}();\n---` });
      expect((await project.request('/')).problem).toMatchObject({
        message: expect.stringContaining(name),
        engine: 'exact',
      });
    }
  },
);

test('a release that the fast engine cannot run offers the exact one', async () => {
  const project = await open(page, { astro: '5.1.0' });
  await project.request('/');
  expect(project.problems()).toMatchObject([{ title: 'Another version', engine: 'exact' }]);
});
