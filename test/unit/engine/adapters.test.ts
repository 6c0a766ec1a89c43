import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

const configWith = (adapter, options = '', rest = '') =>
  `import adapter from '${adapter}';\nexport default { ${rest}\nadapter: adapter(${options}) };`;

const endpoint = (value, head = '') =>
  `${head}\nexport const prerender = false; export const GET = async ({ locals, session }) => Response.json(${value});`;

const workerEndpoint = (value) => endpoint(value, `import { env, DurableObject } from 'cloudflare:workers';`);

async function open(files, mode) {
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:9/', files, mode });
  onTestFinished(project.close);
  const text = async (path, init) => new TextDecoder().decode((await project.request(path, init)).body);
  return { ...project, text, json: async (path, init) => JSON.parse(await text(path, init)) };
}

test('each adapter allows server islands, and all but Vercel give sessions', async () => {
  const project = await open({
    'src/Late.astro': 'late',
    'src/pages/index.astro': `---\nimport Late from '../Late.astro';\n---\n<Late server:defer />`,
    'src/pages/session.js': `export const prerender = false; export const GET = ({ session }) => new Response(typeof session);`,
  });
  expect((await project.request('/')).problem.title).toBe('NoAdapterInstalledServerIslands');
  for (const name of ['node', 'vercel', 'cloudflare', 'netlify', 'vercel/serverless', 'netlify/functions']) {
    await project.write({ 'astro.config.mjs': configWith(`@astrojs/${name}`) });
    expect(await project.text('/'), name).toContain('/_server-islands/Late');
    expect(await project.text('/session'), name).toBe(name.startsWith('vercel') ? 'undefined' : 'object');
  }
});

test("Cloudflare's env holds the values of .env", async () => {
  const project = await open({
    '.env': 'HARBOUR=Kiel',
    'astro.config.mjs': configWith('@astrojs/cloudflare'),
    'src/pages/a.js': `import { env } from 'cloudflare:workers'; export const GET = () => new Response(env.HARBOUR);`,
  });
  expect(await project.text('/a')).toBe('Kiel');
});

test('an option that has no effect warns by name, and one that asks for what happens anyway does not', async () => {
  const project = await open({ 'src/pages/index.astro': 'Home' });
  const OPTIONS = {
    node: [`mode: 'standalone', staticHeaders: false`, `bodySizeLimit: 10, experimentalDisableStreaming: true`],
    vercel: [`webAnalytics: { enabled: false }, includeFiles: []`, `isr: {}, maxDuration: 8, imageService: true`],
    netlify: [`devFeatures: false`, `cacheOnDemandPages: true, middlewareMode: 'edge', misspelt: 1`],
    cloudflare: [`imageService: 'passthrough', inspectorPort: false`, `persistState: true, imagesBindingName: 'A'`],
  };
  for (const [name, [quiet, ignored]] of Object.entries(OPTIONS)) {
    await project.write({ 'astro.config.mjs': configWith(`@astrojs/${name}`, `{ ${quiet},\n${ignored} }`) });
    expect(await project.text('/')).toContain('Home');
    await expect
      .poll(() =>
        project.problems().map(({ message, location }) => [message.split(' has no effect')[0], location.line]),
      )
      .toEqual(ignored.match(/\w+(?=:)/g).map((option) => [`The option \`${option}\` of @astrojs/${name}`, 4]));
  }
});

test("an edit to Wrangler's files changes the variables, and a fault in one names its line", async () => {
  const project = await open({
    '.env': 'HARBOUR=Kiel',
    'astro.config.mjs': configWith('@astrojs/cloudflare'),
    'wrangler.toml': '[vars]\nSHIP = "Ada"',
    'src/pages/a.js': workerEndpoint('[env.SHIP, env.HARBOUR, process.env.SHIP]'),
  });
  expect(await project.json('/a')).toEqual(['Ada', 'Kiel', 'Ada']);
  await project.write({ '.dev.vars': 'SHIP=Bea' });
  expect(await project.json('/a')).toEqual(['Bea', null, 'Bea']);
  expect((await project.request('/@fs/project/.dev.vars')).status).toBe(404);
  await project.write({ '.dev.vars': null, 'wrangler.json': '{ "vars": { "HARBOUR": "Riga" } }' });
  expect(await project.json('/a')).toEqual([null, 'Kiel', null]);
  await project.write({ 'wrangler.json': '{\n"vars": }' });
  expect((await project.request('/a')).problem.location).toMatchObject({ file: 'wrangler.json', line: 2 });
  await project.write({ 'wrangler.json': null, 'wrangler.toml': '\n\n[vars' });
  expect((await project.request('/a')).problem.location).toMatchObject({ file: 'wrangler.toml', line: 3 });
  await project.write({ 'wrangler.toml': '[env.live]', '.env': 'CLOUDFLARE_ENV=test' });
  expect((await project.request('/a')).problem.message).toContain('"test", but wrangler.toml has no such environment');
  await project.write({ 'astro.config.mjs': configWith('@astrojs/cloudflare', `{ configPath: 'absent.toml' }`) });
  expect((await project.request('/a')).problem.message).toContain('absent.toml, which does not exist');
});

test("what needs Cloudflare's runtime warns, and fails by name when it is used", async () => {
  const project = await open({
    'astro.config.mjs': configWith('@astrojs/cloudflare'),
    'wrangler.jsonc': `{ "main": "src/worker.ts", "assets": { "binding": "ASSETS" },
      "d1_databases": [{ "binding": "DB" }],
      "durable_objects": { "bindings": [{ "name": "ROOM" }] } }`,
    'src/pages/all.js': workerEndpoint('[await env.DB, class extends DurableObject {}.name]'),
    'src/pages/db.js': workerEndpoint(`env.DB.prepare('select 1')`),
    'src/pages/older.js': endpoint('locals.runtime.env'),
  });
  expect(await project.json('/all')).toEqual([{}, '']);
  await expect
    .poll(() => project.problems().map(({ message, location }) => [/`(\w+)`/.exec(message)[1], location.line]))
    .toEqual([
      ['DB', 2],
      ['ROOM', 3],
      ['main', 1],
    ]);
  expect((await project.request('/db')).problem).toMatchObject({
    message: expect.stringContaining('The binding `DB` cannot be used'),
    location: { file: 'src/pages/db.js' },
  });
  expect((await project.request('/older')).problem.message).toContain('cloudflare:workers');
});

test.each([
  ['cloudflare', workerEndpoint('[env.SHIP, typeof locals.cfContext.waitUntil]'), ['Ada', 'function']],
  ['netlify', endpoint('[locals.netlify.context.geo.city, locals.netlify.context.ip]'), ['Kiel', '127.0.0.1']],
])("a built site has the locals of %s, and the project's own session driver", async (name, code, expected) => {
  const session = `session: { driver: { entrypoint: './driver.js', config: { name: 'log' } } },`;
  const files = {
    'astro.config.mjs': configWith(`@astrojs/${name}`, '', session),
    'wrangler.toml': '[vars]\nSHIP = "Ada"',
    'driver.js': `export default ({ name }) => ({ getItem() {}, setItem() { globalThis.savedIn = name; } });`,
    'src/pages/a.js': code,
    'src/pages/save.js': endpoint(`session.set('a', 1) ?? globalThis.savedIn ?? null`),
  };
  const project = await open(files, 'build');
  expect(await project.json('/a', { headers: { 'x-nf-geo': btoa('{"city":"Kiel"}') } })).toEqual(expected);
  expect([await project.json('/save'), await project.json('/save')]).toEqual([null, 'log']);
});

test('a session driver follows edits, and one that cannot run or be found is named', async () => {
  const config = (driver) => configWith('@astrojs/node', '', `session: { driver: ${driver} },`);
  const driver = (name) => `export default () => ({ getItem() {}, setItem() { globalThis.savedIn = '${name}'; } });`;
  const project = await open({
    'astro.config.mjs': config(`{ entrypoint: './driver.js' }`),
    'src/pages/save.js': endpoint(`session.set('a', 1) ?? 'saved'`),
    'src/pages/where.js': endpoint('globalThis.savedIn'),
  });
  expect((await project.request('/save')).problem).toMatchObject({
    message: expect.stringContaining('Failed to resolve session driver: ./driver.js'),
    location: { file: 'astro.config.mjs', line: 2 },
  });
  for (const name of ['first', 'second']) {
    await project.write({ 'driver.js': driver(name) });
    await project.request('/save');
    expect(await project.json('/where')).toBe(name);
  }
  await project.write({ 'astro.config.mjs': config(`'redis'`) });
  expect(await project.json('/save')).toBe('saved');
  await expect
    .poll(() => project.problems().map(({ message }) => message))
    .toEqual([expect.stringContaining('unstorage/drivers/redis cannot run in a browser')]);
});
