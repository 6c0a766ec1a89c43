// A registry on loopback that has every package of the one that npm is configured with, and fetches each only once.
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { runServer } from 'verdaccio';
import { configuredRegistry } from '../../headless/registry.ts';

const STORAGE = path.join(os.tmpdir(), 'orrery-npm-mirror');

export async function startMirror(port = 0): Promise<{ url: string; close(): void }> {
  const server = await runServer({
    storage: STORAGE,
    self_path: STORAGE,
    configPath: path.join(STORAGE, 'config.yaml'),
    uplinks: { npm: { url: configuredRegistry(), maxage: '1d', timeout: '120s', max_fails: 100 } },
    packages: { '**': { access: '$all', proxy: 'npm' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
