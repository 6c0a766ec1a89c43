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
