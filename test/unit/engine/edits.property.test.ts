/** @module-tag end-to-end */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../support/open-project.ts';

const component = (frontmatter, markup) => `---\n${frontmatter}\n---\n${markup}`;

/** Each file's possible contents. `null` is its absence. Some are broken, and some shadow others. */
const VERSIONS = {
  'astro.config.mjs': [
    null,
    `export default { trailingSlash: 'always' };`,
    `import { word } from './src/word'; export default { site: 'https://' + word + '.example' };`,
    'export default {',
  ],
  '.env': [null, 'MOOD=calm', 'MOOD=wild'],
  'tsconfig.json': [null, '{ "compilerOptions": { "paths": { "~word": ["./src/word"] } } }'],
  'src/word.js': [null, `export const word = 'js';`],
  'src/word.ts': [null, `export const word: string = 'ts';`, `export { word } from './loop';`, 'export const = ;'],
  'src/loop.ts': [null, `import './word'; export const word = await Promise.resolve('loop');`],
  'src/look.css': [null, 'p { color: red }', `@import './more.css';`],
  'src/more.css': [null, 'p { color: blue }'],
  'src/parts/a.json': [null, '1', '2'],
  'src/Card.astro': [
    null,
    '<b>plain</b><style>b { top: 0 }</style>',
    component(`import './look.css';`, '<b>styled</b>'),
    component(`import { word } from '~word';`, '<b>{word}</b>'),
  ],
  'src/middleware.js': [
    null,
    `import { word } from './word'; export const onRequest = (context, next) => { context.locals.word = word; return next(); };`,
  ],
  'src/pages/index.astro': [
    component(
      `import Card from '../Card.astro';`,
      '<Card /><p>{Astro.locals.word} {Astro.site} {import.meta.env.MOOD}</p>',
    ),
    component(
      `const parts = import.meta.glob('../parts/*.json', { eager: true, import: 'default' });`,
      '<p>{JSON.stringify(parts)}</p>',
    ),
  ],
  'src/pages/[slug].astro': [
    null,
    component(
      `import { word } from '../word';\nexport const getStaticPaths = () => [{ params: { slug: word } }];`,
      '<p>{word}</p>',
    ),
    component('export const prerender = false;', '<p>any</p>'),
  ],
  'src/pages/ts.astro': [null, '<p>fixed</p>'],
  'public/js': [null, 'public'],
};

const PATHS = ['/', '/ts', '/js', '/loop/'];

const edit = fc.constantFrom(
  ...Object.entries(VERSIONS).flatMap(([file, versions]) => versions.map((content) => ({ [file]: content }))),
);

async function responses(project) {
  const all = [];
  for (const path of PATHS) {
    const { status, text } = await project.request(path);
    // With several faults at once, which one is met first is not fixed.
    all.push({ path, status, text: status === 200 ? text : '' });
  }
  return all;
}

test('any sequence of edits ends in the same responses as a fresh start on the final files', async () => {
  const files = Object.fromEntries(
    Object.entries(VERSIONS)
      .map(([file, versions]) => [file, versions[file.includes('config.mjs') ? 0 : 1]])
      .filter(([, content]) => content),
  );
  const edited = await open(files);
  const statuses = new Set();
  for (const steps of fc.sample(fc.array(fc.tuple(edit, fc.boolean()), { minLength: 8, maxLength: 16 }), {
    seed: 7,
    numRuns: 12,
  })) {
    for (const [changes, isRequested] of steps) {
      await edited.write(changes);
      Object.assign(files, changes);
      if (isRequested) await responses(edited);
    }
    const fresh = await open(Object.fromEntries(Object.entries(files).filter(([, content]) => content !== null)));
    const expected = await responses(fresh);
    expect(await responses(edited), JSON.stringify(files)).toEqual(expected);
    await fresh.close();
    for (const { status } of expected) statuses.add(status);
  }
  expect([...statuses].sort()).toEqual([200, 404, 500]);
});
