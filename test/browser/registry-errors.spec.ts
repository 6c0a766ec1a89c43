import { listenOnLoopback } from '../../cli/deployment/loopback.ts';
import { SETTINGS_PATH } from '../../protocol/deployment.ts';
import { expect, test } from './support/fixtures.ts';

test('a 404 without a CORS header, as the public registry sends it, is told from a registry that is down', async ({
  context,
  openSandbox,
}) => {
  const registry = await listenOnLoopback(({ url }, response) => {
    if (url === '/astro/latest') response.writeHead(200, { 'access-control-allow-origin': '*' }).end('{}');
    else response.writeHead(404, { 'content-type': 'application/json' }).end('{"error":"Not found"}');
  }, 0);
  await context.route(`**/${SETTINGS_PATH}`, (route) =>
    route.fulfill({ json: { registry: `http://127.0.0.1:${registry.port}/` } }),
  );
  try {
    const sandbox = await openSandbox({
      'package.json': '{ "dependencies": { "lodahs": "*" } }',
      'src/pages/index.astro': `---\nimport 'lodahs';\n---`,
    });
    const title = async () => (await sandbox.problems())[0]?.title;
    await sandbox.navigate('/');
    await expect.poll(title).toBe('Unknown package');
    registry.close();
    await sandbox.call('retry');
    await expect.poll(title).toBe('Registry unreachable');
  } finally {
    registry.close();
  }
});
