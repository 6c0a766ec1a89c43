import { expect, test } from 'vitest';
import { moduleUrl } from '../../../compiler-wasm/core/http/file-urls.ts';
import { PageModules } from '../../../compiler-wasm/features/browser-modules/page-modules.ts';
import { limits } from '../../../protocol/limits.ts';

const idOf = (name) => `/project/${name}`;

/** Opens a page that has loaded all of `modules`, in their order. Each is described by what it imports and accepts. */
async function openPage(modules) {
  const page = new PageModules(async (id) => {
    const { imports = [], names = ['default'], text = '', accepts = [], error, ...rest } = modules[id.slice(9)];
    if (error) throw new Error(error);
    return {
      code: imports.map((name) => JSON.stringify(moduleUrl(idOf(name)))).join() + text + (rest.css ?? ''),
      imports: new Map(imports.map((name) => [idOf(name), names])),
      acceptedIds: accepts.map(idOf),
      acceptsSelf: false,
      isOnlyStyle: 'css' in rest,
      ...rest,
    };
  });
  for (const name in modules) await page.serve(idOf(name), false);
  let edits = 0;
  const edit = (name, change = {}) => {
    Object.assign(modules[name], { text: `edit ${++edits}`, ...change });
    page.outdate([idOf(name)]);
    return page.takeChanges();
  };
  return { page, edit };
}

const accepted = (changes) => changes?.modules.map(({ path, acceptedPath }) => `${path} takes ${acceptedPath}`);

test('a change runs again all that lies between it and the modules that accept it, and nothing else', async () => {
  const { page, edit } = await openPage({
    island: { imports: ['hook', 'store'], acceptsSelf: true },
    hook: { imports: ['util'] },
    util: {},
    store: {},
  });
  const changes = await edit('util');
  expect(changes.modules).toMatchObject([{ path: '/island', hasNewImports: true }]);
  expect(await page.serve(idOf('island'), true)).toMatch(/hook\?import&orrery-hot=1".*store\?import"/);
  expect((await edit('island')).modules).toMatchObject([{ url: expect.stringMatching(/=2$/), hasNewImports: false }]);
});

test('a change that any script of the page does not accept needs a reload', async () => {
  const { edit } = await openPage({
    island: { imports: ['util'], acceptsSelf: true },
    script: { imports: ['util'] },
    util: {},
  });
  expect(await edit('util')).toBeUndefined();
});

test('a cycle that nothing accepts needs a reload', async () => {
  const { edit } = await openPage({ a: { imports: ['b'] }, b: { imports: ['a'] } });
  expect(await edit('b')).toBeUndefined();
});

test('an importer runs again only if it uses an export that the module does not accept', async () => {
  const graph = (names) => ({
    user: { imports: ['part'], names, acceptsSelf: true },
    part: { acceptedExports: ['default'] },
  });
  expect(accepted(await (await openPage(graph(['default']))).edit('part'))).toEqual(['/part takes /part']);
  expect(accepted(await (await openPage(graph(['other']))).edit('part'))).toEqual([
    '/part takes /part',
    '/user takes /user',
  ]);
});

test('nothing is sent while a module does not compile, and all that was held back comes when it does', async () => {
  const { edit } = await openPage({ a: { acceptsSelf: true }, b: { acceptsSelf: true } });
  expect(await edit('a', { error: 'Oh no' })).toMatchObject({ modules: [], failures: [{ id: idOf('a') }] });
  expect((await edit('b')).modules).toEqual([]);
  expect(accepted(await edit('a', { error: undefined })).sort()).toEqual(['/a takes /a', '/b takes /b']);
});

test('an update is served the code that it was worked out for, though a later edit is broken', async () => {
  const { page, edit } = await openPage({ a: { acceptsSelf: true } });
  await edit('a');
  await edit('a', { error: 'Oh no' });
  expect(await page.serve(idOf('a'), true)).toBe('edit 1');
});

test('a stylesheet is swapped without a module running, and runs again if it is dropped and imported anew', async () => {
  const { page, edit } = await openPage({ a: { imports: ['sheet'], acceptsSelf: true }, sheet: { css: 'old' } });
  expect(await edit('sheet', { css: 'new' })).toMatchObject({ modules: [], styles: [{ css: 'new' }] });
  expect(await edit('a', { imports: [] })).toMatchObject({ pruned: ['/sheet'], styles: [{ css: null }] });
  await edit('a', { imports: ['sheet'] });
  expect(await page.serve(idOf('a'), true)).toContain('sheet?import&orrery-hot=1');
});

test('a package that is no longer imported keeps its URL, so that it never runs twice', async () => {
  const name = 'node_modules/react/index.js';
  const { page, edit } = await openPage({ a: { imports: [name], acceptsSelf: true }, [name]: {} });
  await edit('a', { imports: [] });
  await edit('a', { imports: [name] });
  expect(await page.serve(idOf('a'), true)).not.toContain('orrery-hot');
});

test('modules that pass an update round a cycle end in a reload', async () => {
  const { page, edit } = await openPage({
    a: { imports: ['b'], acceptsSelf: true },
    b: { imports: ['a'], acceptsSelf: true },
  });
  expect(page.decline('/b')).toBe(false);
  await edit('b');
  expect(page.decline('/b')).toBe(true);
  expect(accepted(await page.takeChanges())).toEqual(['/a takes /a']);
  page.decline('/a');
  expect(await page.takeChanges()).toBeUndefined();
});

test('a page is reloaded once it holds too much replaced code', async () => {
  const { edit } = await openPage({ a: { acceptsSelf: true } });
  const large = (letter) => ({ text: letter.repeat(limits.hotBytes * 0.4) });
  expect(await edit('a', large('x'))).toBeDefined();
  expect(await edit('a', large('y'))).toBeDefined();
  expect(await edit('a', large('z'))).toBeUndefined();
});

test('an island of any framework runs as a function, and the page reloads if a module then imports it', async () => {
  const { edit } = await openPage({ 'A.svelte': { acceptsSelf: true }, 'B.vue': { acceptsSelf: true } });
  expect((await edit('A.svelte', { text: 'first' })).modules[0].asFunction.text).toContain('first');
  expect(await edit('B.vue', { imports: ['A.svelte'], text: ';' })).toBeUndefined();
});
