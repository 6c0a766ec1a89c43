import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeDeploymentFiles } from '../../../cli/deployment/deployment-files.ts';
import { filesIn, fitToHost } from '../../../cli/deployment/hosts.ts';
import { fetchDeployed } from '../../../protocol/deployed-files.ts';
import { cloudflarePages, netlify } from '../../ecosystem/hosts/mocks.ts';
import { scratchFolder } from '../../support/scratch.ts';

function deployment(files, host) {
  const folder = scratchFolder(onTestFinished, { 'index.html': '<p>app', ...files });
  writeDeploymentFiles(folder, { registry: '' });
  fitToHost(folder, host, '/');
  return folder;
}

const at = (name) => new Request(`http://127.0.0.1/${name}`);
const many = (folder, count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`${folder}/c++${n}.js`, `// é ${n}\n`.repeat(n < 60 ? n * 50 : 0)]),
  );

test("packs fit Cloudflare's dashboard, and every file comes out of them as it went in", async () => {
  const files = { ...many('__orrery/grammars/a', 60), '__orrery/shipped/files/large.js': 'x'.repeat(300_000) };
  const folder = deployment(files, 'cloudflare-dashboard');
  expect(filesIn(folder).length).toBeLessThan(15);
  const answer = await cloudflarePages(folder, { mostFiles: 1000 });
  for (const [name, text] of Object.entries(files)) {
    const response = await answer(at(name));
    expect(await response.text()).toBe(text);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': expect.stringContaining('javascript'),
      'access-control-allow-origin': '*',
      'cache-control': expect.stringContaining('immutable'),
    });
  }
  expect((await answer(at('__orrery/grammars/gone.js'))).status).toBe(404);
});

test("a deployment past a host's limits is refused", () => {
  expect(() => deployment(many('assets', 1000), 'cloudflare-dashboard')).toThrow(/1007 files.*at most 1000/);
  const folder = deployment({ 'big.wasm': '' }, 'cloudflare');
  fs.truncateSync(path.join(folder, 'big.wasm'), 25 * 2 ** 20 + 1);
  expect(() => fitToHost(folder, 'cloudflare', '/')).toThrow('big.wasm is over the 25 MiB');
});

test('on Netlify a hashed file is kept for good, and a 404 is not', () => {
  const answer = netlify(deployment({ 'assets/a-1.js': '' }, 'netlify'));
  expect(answer(at('assets/a-1.js')).headers.get('cache-control')).toContain('immutable');
  expect(answer(at('assets/a-0.js')).headers.get('cache-control')).toContain('max-age=0');
});

test('a home page in place of a file counts as a 404, and a cached one does not hide the file', async () => {
  const page = () => new Response('<p>app', { headers: { 'content-type': 'text/html; charset=utf-8' } });
  expect((await fetchDeployed(at('a.js'), {}, async () => page())).status).toBe(404);
  for (const name of ['', 'host', 'host.html?id=a.b']) {
    expect((await fetchDeployed(at(name), {}, async () => page())).status, name).toBe(200);
  }
  const cached = async (_, { cache }) => (cache === 'reload' ? new Response('code') : page());
  expect(await (await fetchDeployed(at('a.js'), {}, cached)).text()).toBe('code');
});
