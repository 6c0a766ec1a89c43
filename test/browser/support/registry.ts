// A real npm registry on loopback. It has no uplink: it holds only what a test publishes.
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runServer } from 'verdaccio';
import { integrityOf, tarballOf } from './tarball.ts';

const INSTALLED = path.resolve(import.meta.dirname, '../../../node_modules');

function filesOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => !name.includes('node_modules'));
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(folder, name))]),
  );
}

/** The folders of these packages in our own node_modules, and of all that they depend on. */
function withDependencies(names) {
  const folders = new Set(names.map((name) => path.join(INSTALLED, name)));
  for (const folder of folders) {
    const { dependencies = {} } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    for (const name of Object.keys(dependencies).filter((name) => !name.startsWith('@types/')))
      folders.add([path.join(folder, 'node_modules', name), path.join(INSTALLED, name)].find(fs.existsSync));
  }
  return [...folders];
}

export async function startRegistry() {
  const storage = fs.mkdtempSync(path.join(os.tmpdir(), 'orrery-registry-'));
  const server = await runServer({
    storage,
    self_path: storage,
    configPath: path.join(storage, 'config.yaml'),
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    max_body_size: '100mb',
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  const requests = [];
  server.prependListener('request', ({ method, url }) => method === 'GET' && requests.push(url));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}/`;

  async function publish(files) {
    const written = files['package.json'];
    const manifest = { version: '1.0.0', ...(Buffer.isBuffer(written) ? JSON.parse(String(written)) : written) };
    const { name, version } = manifest;
    const tarball = await tarballOf({ ...files, 'package.json': manifest });
    const file = `${name.split('/').at(-1)}-${version}.tgz`;
    const dist = { integrity: integrityOf(tarball), tarball: `${url}${name}/-/${file}` };
    const response = await fetch(url + name.replace('/', '%2f'), {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({
        name,
        'dist-tags': { latest: version },
        versions: { [version]: { ...manifest, dist } },
        _attachments: { [file]: { data: tarball.toString('base64'), length: tarball.length } },
      }),
    });
    if (!response.ok) throw new Error(`${name}@${version} was refused: ${await response.text()}`);
  }

  return {
    url,
    /** The paths that have been asked for. */
    requests,
    publish,
    async publishInstalled(...names) {
      for (const folder of withDependencies(names)) await publish(filesOf(folder));
    },
    /** Stops answering. Returns the way to start again. */
    disconnect() {
      server.close().closeAllConnections();
      return () => once(server.listen(port, '127.0.0.1'), 'listening');
    },
    close() {
      server.close().closeAllConnections();
      fs.rmSync(storage, { recursive: true, force: true });
    },
  };
}
