import { once } from 'node:events';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';

async function open(files) {
  const project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:1/', files });
  onTestFinished(project.close);
  const text = async (path) => new TextDecoder().decode((await project.request(path)).body);
  return { ...project, text };
}

const endpoint = (expression, imports = '') => `${imports} export const GET = async () => new Response(${expression});`;

test('two projects in one process share no files', async () => {
  const files = (name) => ({
    'name.txt': name,
    'src/pages/name.js': endpoint(`fs.readFileSync('name.txt', 'utf8')`, `import fs from 'node:fs';`),
  });
  const projects = await Promise.all([open(files('one')), open(files('two'))]);
  expect(await Promise.all(projects.map(({ text }) => text('/name')))).toEqual(['one', 'two']);
});

test('a closed project answers with an error', async () => {
  const project = await open({ 'src/pages/index.astro': 'Hi' });
  expect((await project.request('/')).status).toBe(200);
  await project.close();
  expect(await project.request('/')).toMatchObject({
    status: 500,
    problem: { message: 'The project has been closed.' },
  });
});

test('server code reaches the network', async () => {
  const server = http.createServer((request, response) => request.pipe(response.setHeader('x-method', request.method)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const fetching = `fetch('http://127.0.0.1:${server.address().port}/', { method: 'PUT', body: 'echo' })`;
  const { text } = await open({
    'src/pages/a.js': endpoint(`await ${fetching}.then(async (r) => r.headers.get('x-method') + (await r.text()))`),
  });
  expect(await text('/a')).toBe('PUTecho');
});

test('an integration that sets the logger gets a warning, and the site still runs', async () => {
  const project = await open({
    'astro.config.mjs': `export default { integrations: [{ name: 'logs', hooks: {
      'astro:config:setup': ({ updateConfig }) => updateConfig({ logger: { entrypoint: 'astro/logger/json' } }),
    } }] };`,
    'src/pages/index.astro': 'Hi',
  });
  expect(await project.text('/')).toContain('Hi');
  expect(project.problems()).toMatchObject([{ severity: 'warning', message: expect.stringContaining('`logger`') }]);
});

const generateKey = (name, length) =>
  `crypto.subtle.generateKey({ name: '${name}', length: ${length} }, true, ['encrypt'])`;

test('server code gets random keys, and an error for a length that AES does not have', async () => {
  const { request, text } = await open({
    'src/pages/key.js': endpoint(`await crypto.subtle.exportKey('raw', await ${generateKey('AES-GCM', 256)})`),
    'src/pages/odd.js': endpoint(`await ${generateKey('AES-GCM', 100)}.catch((error) => error.name)`),
  });
  const [first, second] = [(await request('/key')).body, (await request('/key')).body];
  expect(first).toHaveLength(32);
  expect(second).not.toEqual(first);
  expect(await text('/odd')).toBe('OperationError');
});

// With Node's own `generateKey`, about one in three of these aborts the process.
test('closing a project that is generating keys leaves the process running', { tags: ['end-to-end'] }, async () => {
  const loops = `for (let i = 0; i < 50; i++) (async () => { for (;;) await ${generateKey('AES-GCM', 256)}; })();`;
  for (let attempt = 0; attempt < 6; attempt++) {
    const project = await open({ 'src/pages/busy.js': endpoint(`'Started'`, loops) });
    expect(await project.text('/busy')).toBe('Started');
    await project.close();
  }
});
