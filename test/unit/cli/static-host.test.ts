import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { compressDeployment } from '../../../cli/deployment/compress.ts';
import { serveDeployment } from '../../../cli/static-host.ts';
import { scratchFolder } from '../../support/scratch.ts';

const script = 'console.log("hello");\n'.repeat(200);
const root = scratchFolder(afterAll, {
  'secret.txt': 'outside the deployment',
  'deployment/index.html': '<p>app',
  'deployment/isolated.html': '<p>app',
  'deployment/node.html': '<p>node',
  'deployment/orrery.js': script,
  'deployment/service-worker.js': '// worker',
  'deployment/assets/app-1234.js': script,
  'deployment/__orrery/settings.json': '\uFEFF{}',
  'deployment/__orrery/host.html': '<p>host',
  'deployment/__orrery/assets/compiler-1234.wasm': '\0asm',
});
const [deployment, cache] = [path.join(root, 'deployment'), path.join(root, 'cache')];
let server, port;

beforeAll(async () => {
  vi.stubEnv('ORRERY_COMPRESS', '1');
  await compressDeployment(deployment, cache);
  server = await serveDeployment(deployment, 0, { project: async () => ({ files: { '.env': 'KEY=1' } }) });
  port = Number(new URL(server.url).port);
});
afterAll(() => server.close());

const get = (path, headers = {}, options = {}) =>
  new Promise((resolve, reject) => {
    const read = async (reply) => resolve({ status: reply.statusCode, ...reply.headers, body: await buffer(reply) });
    http
      .request({ host: '127.0.0.1', port, path, headers, ...options }, read)
      .on('error', reject)
      .end();
  });

test('hashed files are kept for good, others are checked each time, and any origin may read both', async () => {
  const wasm = await get('/__orrery/assets/compiler-1234.wasm');
  expect(wasm).toMatchObject({ 'content-type': 'application/wasm', 'access-control-allow-origin': '*' });
  expect(wasm['cache-control']).toContain('immutable');
  expect((await get('/assets/app-1234.js'))['cache-control']).toContain('immutable');
  expect(await get('/assets/gone-1234.js')).toMatchObject({ status: 404, 'cache-control': 'no-cache' });

  const entry = await get('/orrery.js?v=1');
  expect(entry).toMatchObject({ 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-cache' });
  expect((await get('/orrery.js', { 'if-none-match': entry.etag })).status).toBe(304);
});

test('Run on Node’s page and a copy of the app are isolated, and the app is not', async () => {
  const isolated = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  for (const page of ['/node.html', '/isolated.html']) expect(await get(page)).toMatchObject(isolated);
  const app = await get('/');
  expect(String(app.body)).toBe('<p>app');
  for (const header in isolated) expect(app).not.toHaveProperty(header);
});

test('the best accepted encoding is sent, but never a copy older than its file', async () => {
  const encoded = (accepted) => get('/orrery.js', { 'accept-encoding': accepted });
  expect(String(brotliDecompressSync((await encoded('gzip, br')).body))).toBe(script);
  expect(String(gunzipSync((await encoded('gzip, br;q=0')).body))).toBe(script);
  expect(String((await encoded('identity')).body)).toBe(script);

  for (const suffix of ['.br', '.gz']) fs.utimesSync(path.join(deployment, `orrery.js${suffix}`), 1, 1);
  expect(await encoded('gzip, br')).not.toHaveProperty('content-encoding');
  expect(await compressDeployment(deployment, cache)).toBe(2);
  expect((await encoded('gzip, br'))['content-encoding']).toBe('br');
  // Two files with the same content share their place in the cache.
  expect(fs.readdirSync(cache)).toHaveLength(2);
});

test('a sandbox host gets its own files and never the app', async () => {
  const status = async (path) => (await get(path, { host: `a1.Sandbox.localhost:${port}` })).status;
  for (const path of ['/__orrery/host.html', '/service-worker.js']) expect(await status(path), path).toBe(200);
  for (const path of ['/', '/index.html', '/orrery.js', '/project.json', '/__orrery/..%2findex.html']) {
    expect(await status(path), path).toBe(404);
  }
});

test('the port for browsers without *.localhost serves sandboxes and never the app or its project', async () => {
  const fallback = new URL(JSON.parse((await get('/__orrery/settings.json')).body).fallbackOrigin);
  const status = async (path) => (await get(path, {}, { port: fallback.port })).status;
  expect(await status('/__orrery/host.html')).toBe(200);
  for (const path of ['/', '/orrery.js', '/project.json']) expect(await status(path), path).toBe(404);
});

test('a served project is for the app alone', async () => {
  const project = await get('/project.json', { origin: 'http://blog.example' });
  expect(JSON.parse(project.body).files).toEqual({ '.env': 'KEY=1' });
  expect(project).not.toHaveProperty('access-control-allow-origin');
  expect((await get('/project.json', { host: `blog.example:${port}` })).status).toBe(404);
});

test('bad requests are refused, and the server goes on', async () => {
  for (const path of ['/../secret.txt', '/%2e%2e/secret.txt', '/..%5csecret.txt', '/%', '/%00', '/orrery.js/x']) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect((await get('/', {}, { method: 'POST' })).status).toBe(405);
  expect(await get('/', {}, { method: 'HEAD' })).toMatchObject({ status: 200, 'content-length': '6' });
  await expect(serveDeployment(deployment, port)).rejects.toThrow(`Port ${port} is in use`);
});

const hasIpv6 = Object.values(os.networkInterfaces()).some((all) => all.some(({ address }) => address === '::1'));

test.runIf(hasIpv6)('it answers on the IPv6 loopback address too', async () => {
  expect((await get('/', {}, { host: '::1' })).status).toBe(200);
});
