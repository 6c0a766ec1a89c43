import { afterAll, describe, expect, test } from 'vitest';
import { ASTRO_NAMES, FETCH_NAMES } from '../../../compiler-wasm/features/explain/astro-names.ts';
import { newestFor } from '../../../compiler-wasm/features/explain/fitting-range.ts';
import { INDEX, component, open, sharedProject } from './support.ts';

const { run, cure, close } = sharedProject();
afterAll(close);

const CARD = { 'src/components/Card.astro': '<p>Card</p>' };
const CONFIG = 'astro.config.mjs';
const WITH_MDX = { [CONFIG]: `import mdx from '@astrojs/mdx';\nexport default { integrations: [mdx()] };` };
const usingCard = (specifier) => ({ ...CARD, [INDEX]: component(`import Card from '${specifier}';`, '<Card />') });
const collection = (imports) => ({
  'src/content.config.ts': `import { defineCollection } from 'astro:content';\n${imports}
export const collections = { notes: defineCollection({ loader: glob({ pattern: '*', base: 'src/notes' }) }) };`,
  [INDEX]: component(`import { getCollection } from 'astro:content';`, `{(await getCollection('notes')).length} notes`),
});

describe('a name without its import', () => {
  test("the table has all that Astro's modules export", async () => {
    const { 'astro/zod': _zod, ...table } = { ...ASTRO_NAMES, ...FETCH_NAMES };
    const { text } = await run(
      {
        [CONFIG]: `export default { prefetch: true, i18n: { defaultLocale: 'en', locales: ['en'] } };`,
        'src/pages/names.js': `export const GET = async () => Response.json(await Promise.all(
          ${JSON.stringify(Object.keys(table))}.map(async (name) => Object.keys(await import(name)))));`,
      },
      '/names',
    );
    const exported = JSON.parse(text).map((names) => names.filter((name) => name !== 'default').sort());
    expect(Object.values(table).map((names) => names.split(' ').sort())).toEqual(exported);
  });

  test.each([
    [
      "import { defineMiddleware } from 'astro:middleware';",
      { 'src/middleware.ts': 'export const onRequest = defineMiddleware(() => new Response("Guarded"));' },
      'Guarded',
    ],
    [
      "import { Image } from 'astro:assets';",
      { [INDEX]: '<Image src="/a.png" alt="" width="1" height="1" />' },
      '<img',
    ],
    ["import { z } from 'astro/zod';", { [INDEX]: '---\r\n---\r\n{z.string().parse("ok")}' }, 'ok'],
    ["import { defineConfig } from 'astro/config';", { [CONFIG]: 'export default defineConfig({});' }, 'Home'],
    ["import mdx from '@astrojs/mdx';", { [CONFIG]: 'export default { integrations: [mdx()] };' }, 'Home'],
    ["import Card from '../components/Card.astro';", { ...CARD, [INDEX]: '<Card />' }, '<p>Card'],
    [
      "import Card from '../components/Card.astro';",
      { ...CARD, ...WITH_MDX, [INDEX]: null, 'src/pages/index.mdx': '---\na: 1\n---\n# Hi\n\n<Card />' },
      '<p>Card',
    ],
    [
      "import { shout } from '../text';",
      { 'src/text.ts': 'export const shout = (a: string) => `${a}!`;', [INDEX]: '{shout("Hi")}' },
      'Hi!',
    ],
    [
      "import { TOWN } from 'astro:env/client';",
      {
        [CONFIG]: `export default { env: { schema: { TOWN: { type: 'string', context: 'client', access: 'public', default: 'Oslo' } } } };`,
        [INDEX]: '{TOWN}',
      },
      'Oslo',
    ],
  ])('gets %s', (says, files, shows) => cure({ [INDEX]: 'Home', ...files }, { says, shows }));

  test('gets its import in the content config', () =>
    cure(
      { ...collection(''), 'src/notes/a.md': '# A' },
      { says: `import { glob } from 'astro/loaders';`, shows: '1 notes' },
    ));

  test('joins an import of the same module', async () => {
    const files = {
      [INDEX]: component(`import { fade } from "astro:transitions"`, '{typeof slide}{slide().forwards && "ok"}'),
    };
    const changes = await cure(files, { says: 'slide', shows: 'ok' });
    expect(changes[INDEX]).toContain('import { fade, slide } from "astro:transitions"');
  });

  test("gets its fix when the project's own 500 page answers", async () => {
    const files = { ...CARD, [INDEX]: '<Card />', 'src/pages/500.astro': 'Sorry' };
    expect((await run(files)).text).toContain('Sorry');
    await cure(files, { says: 'without its import', shows: '<p>Card' });
  });

  test('is left alone if nothing exports it, and is explained if only a browser has it', async () => {
    expect((await run({ [INDEX]: '{pages}' })).problem).toMatchObject({ hint: undefined, fix: undefined });
    expect((await run({ [INDEX]: '{document.title}' })).problem.hint).toContain('runs on the server');
  });

  test.each([
    [`import { Card } from '../components/Card.astro';`, '<Card />', 'without braces', '<p>Card'],
    [`import { Debug, fade } from 'astro:transitions';`, '<Debug a="1" />', 'has no `Debug`', 'Debug'],
  ])('%s is corrected', (script, template, says, shows) =>
    cure({ ...CARD, [INDEX]: component(script, template) }, { status: 200, says, shows }),
  );
});

describe('an import that leads nowhere', () => {
  test.each([
    ['@/components/Card.astro', { '@/*': ['./src/*'] }],
    ['~/src/components/Card.astro', { '~/*': ['./*'] }],
    ['@components/Card.astro', { '@components/*': ['./src/components/*'] }],
    ['$lib/components/Card.astro', { '$lib/*': ['./src/*'] }],
    ['#components/Card', { '#components/*': ['./src/components/*'] }],
    ['src/components/Card.astro', { 'src/*': ['./src/*'] }],
  ])('%s gets its alias', async (specifier, paths) => {
    const changes = await cure(usingCard(specifier), { says: 'looks like an alias', shows: '<p>Card' });
    expect(JSON.parse(changes['tsconfig.json'])).toEqual({ compilerOptions: { paths } });
  });

  test('a new alias keeps comments and inherited aliases', async () => {
    const files = {
      ...CARD,
      'src/name.ts': 'export default "Ada";',
      'base/paths.json': '{ "compilerOptions": { "paths": { "name": ["../src/name.ts"] } } }',
      'tsconfig.json': '{\n  // Shared\n  "extends": "./base/paths.json"\n}',
      [INDEX]: component(`import Card from '@/components/Card.astro';\nimport name from 'name';`, '<Card />{name}'),
    };
    expect((await cure(files, { says: '@/*', shows: 'Ada' }))['tsconfig.json']).toContain('// Shared');
  });

  test('a new alias counts from baseUrl', () =>
    cure(
      { ...usingCard('@/components/Card.astro'), 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }' },
      { says: 'jsconfig.json', shows: '<p>Card' },
    ));

  test('a stylesheet gets its alias', () =>
    cure(
      { 'src/styles/a.css': 'p { color: teal }', [INDEX]: `<style>@import '@/styles/a.css';</style><p>a</p>` },
      { says: 'looks like an alias', shows: 'teal' },
    ));

  test.each(['./components/Card.astro', '../components/card.astro'])('%s is pointed at the file', (specifier) =>
    cure(usingCard(specifier), { says: 'one at `src/components/Card.astro`', shows: '<p>Card' }),
  );

  test('an alias with no file behind it is named, and has no fix', async () => {
    const { problem } = await run(usingCard('@/nothing.ts'));
    expect([problem.hint, problem.fix]).toEqual([expect.stringContaining('`@/` looks like an alias'), undefined]);
  });
});

describe('MDX without its integration', () => {
  test.each([
    ['src/pages/post.mdx', '/post', {}],
    ['src/pages/a b/index.mdx', '/docs/a%20b/', { [CONFIG]: `export default { base: '/docs' };` }],
  ])('%s answers 404, with an error', (file, path, more) =>
    cure({ ...more, [file]: '# Post' }, { path, status: 404, says: `Astro ignores ${file}`, shows: 'Post</h1>' }),
  );

  test('gets a warning before it is asked for, unless its name hides it', async () => {
    const files = { [INDEX]: 'Home', 'src/pages/_draft.mdx': '' };
    expect((await run(files, '/missing')).problem).toBeUndefined();
    expect((await run({ ...files, 'src/pages/post.mdx': '' }, '/missing')).problem.severity).toBe('warning');
  });

  test('an entry of a collection gets the same fix', () =>
    cure(
      { ...collection(`import { glob } from 'astro/loaders';`), 'src/notes/a.mdx': '# A' },
      { status: 200, says: 'mdx()', shows: '1 notes' },
    ));

  test('an ignored entry keeps its fix when the page that needs it throws', async () => {
    const page = component(`import { getEntry } from 'astro:content';`, `{(await getEntry('notes', 'a')).id}`);
    const project = await open({
      ...collection(`import { glob } from 'astro/loaders';`),
      'src/notes/a.mdx': '',
      [INDEX]: page,
    });
    expect((await project.request('/')).status).toBe(500);
    await project.write(project.problems().find(({ fix }) => fix).fix.changes);
    expect((await project.request('/')).status).toBe(200);
  });

  test('another release of Astro gets the newest version that was made for it', () => {
    const peers = { '0.1.0': undefined, '4.1.0': '^5.0.0', '4.3.0': '^5.9.0', '4.2.0': '^5.0.0', '5.0.0': '^6.0.0' };
    const versions = Object.fromEntries(
      Object.entries(peers).map(([version, astro]) => [version, { peerDependencies: { astro } }]),
    );
    expect(['5.2.0', '6.1.0', '9.0.0'].map((astro) => newestFor({ versions }, astro))).toEqual([
      '4.2.0',
      '5.0.0',
      undefined,
    ]);
  });

  test('an imported file gets the same fix, and the package is listed', async () => {
    const files = {
      'package.json': '{}',
      'src/Note.mdx': '# Note',
      [INDEX]: component(`import Note from '../Note.mdx';`, '<Note />'),
    };
    expect((await cure(files, { says: 'mdx()', shows: 'Note</h1>' }))['package.json']).toContain('@astrojs/mdx');
  });
});

describe('a config with no site', () => {
  const feed = (parameter, site) => ({
    'src/pages/feed.js': `import rss from '@astrojs/rss';
export const GET = (${parameter}) => rss({ title: 'A', description: 'B', ${site} items: [] });`,
  });

  test.each([
    ['is given context.site', feed('context', 'site: context.site,')],
    ['is given no site', feed('context', '')],
    ['has no context', { ...feed('', ''), [CONFIG]: `export default { site: 'https://example.com' };` }],
  ])('a feed that %s', (_, files) =>
    cure(files, { path: '/feed', says: "site's address", shows: 'https://example.com' }),
  );

  test.each([
    [component('const url = new URL(\n  Astro.url.pathname,\n  Astro.site,\n);', '{url.href}'), 500],
    [component('const { site } = Astro;\n\nconst host = site.href;', '{host}'), 500],
    ['<a href={`${Astro.site}about`}>About</a>', 200],
  ])('%j', (page, status) =>
    cure({ [INDEX]: page }, { status, says: 'config has no `site`', shows: 'https://example.com/' }),
  );

  test('is not blamed for another error, nor where the code allows for it', async () => {
    const { problem } = await run({ [INDEX]: component('const site = Astro.site ?? "/";\nAstro.props.a.b;') });
    expect(problem.hint).toBeUndefined();
    expect((await run({ [INDEX]: '{Astro.site ?? "none"}' })).problem).toBeUndefined();
  });
});

describe('request.url as an object', () => {
  test.each([
    [{ [INDEX]: '<p>{Astro.request.url.pathname}</p>' }, 200],
    [{ [INDEX]: component('const { pathname } = Astro.request.url;', '<p>{pathname}</p>') }, 200],
    [{ [INDEX]: component('const path = Astro.request.url.pathname;\nconst a = path.trim();', '<p>{a}</p>') }, 500],
    [
      {
        'src/pages/index.js':
          'export const GET = ({ request }) => new Response(`<p>${request.url.pathname.trim()}</p>`);',
      },
      500,
    ],
  ])('%j', (files, status) => cure(files, { status, says: 'is a string', shows: '<p>/</p>' }));

  test("a string's own methods get no warning", async () => {
    expect((await run({ [INDEX]: '{Astro.request.url.search(/x/)}' })).problem).toBeUndefined();
  });

  test('is not rewritten outside strict mode either', async () => {
    const project = await open({ [INDEX]: '<p>{Astro.request.url.pathname}</p>' });
    expect(new TextDecoder().decode((await project.request('/')).body)).toContain('<p></p>');
    expect(project.problems()).toMatchObject([{ severity: 'warning', location: { file: INDEX, line: 1 } }]);
  });
});

describe('frontmatter that Astro takes for HTML', () => {
  const IMPORT = `import Card from '../components/Card.astro';`;

  test.each([
    [component('const a = 1;', component('const b = 2;', '<p>{a + b}</p>')), 500, 'second frontmatter'],
    [
      component(IMPORT, `<Card />\n${component(`${IMPORT}\nconst b = { c: 3, d: 4 };`, '<p>{b.c}</p>')}`),
      500,
      'second',
    ],
    [component('const a = 3;', `<p>{a}</p>\n${component('const b = 2;')}`), 200, 'second frontmatter'],
    [`<!-- Home -->\n${component('const a = 3;', '<p>{a}</p>')}`, 500, 'not at the top'],
    ['---\nconst a = 3;\n<p>{a}</p>', 500, 'no closing'],
  ])('%j', (page, status, says) => cure({ ...CARD, [INDEX]: page }, { status, says, shows: '<p>3</p>' }));

  test('has no fix if both blocks declare one name', async () => {
    const { problem } = await run({ [INDEX]: component('const a = 1;', component('const a = 2;')) });
    expect([problem.message, problem.fix]).toEqual([expect.stringContaining('second frontmatter'), undefined]);
  });

  test('a code sample and a pair of rules are no mistake', async () => {
    const page = component('', `<pre>\n${component('const a = 1;')}</pre>\n${component('Notes')}`);
    expect((await run({ [INDEX]: page })).problem).toBeUndefined();
  });
});
