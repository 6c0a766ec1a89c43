// The tests' npm registry, on loopback. It holds only what a test publishes, and what `npm install` locked in a folder.
import { execFile, execSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { promisify } from 'node:util';
import semver from 'semver';
import { integrityOf, tarballOf } from './tarball.mjs';

const INSTALLED = path.resolve(import.meta.dirname, '../../node_modules');

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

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
    const { dependencies = {} } = readJson(path.join(folder, 'package.json'));
    for (const name of Object.keys(dependencies).filter((name) => !name.startsWith('@types/')))
      folders.add([path.join(folder, 'node_modules', name), path.join(INSTALLED, name)].find(fs.existsSync));
  }
  return [...folders];
}

/**
 * Returns a function that lists a package's locked releases, oldest first, so that the playground gets the very versions
 * that real Astro runs. Tarballs come from npm's cache.
 */
function lockedReleases(folder) {
  const { packages } = readJson(path.join(folder, 'package-lock.json'));
  const cache = execSync('npm config get cache', { encoding: 'utf8' }).trim();

  async function readTarball(id, integrity) {
    const [algorithm, digest] = integrity.split(' ')[0].split('-');
    const hex = Buffer.from(digest, 'base64').toString('hex');
    const file = path.join(cache, '_cacache/content-v2', algorithm, hex.slice(0, 2), hex.slice(2, 4), hex.slice(4));
    if (!fs.existsSync(file)) await promisify(execFile)('npm', ['cache', 'add', id]).catch(() => {});
    return fs.promises.readFile(file).catch(() => undefined);
  }

  return (name) =>
    Object.entries(packages)
      .filter(([place, entry]) => entry.integrity && (entry.name ?? place.split('node_modules/').at(-1)) === name)
      .map(([place, { resolved: _, integrity, ...entry }]) => {
        // A package that npm skipped, as it does WebAssembly builds, has only its lock entry.
        const file = path.join(folder, place, 'package.json');
        const manifest = fs.existsSync(file) ? readJson(file) : { name, ...entry };
        return { manifest, integrity, tarball: () => readTarball(`${name}@${manifest.version}`, integrity) };
      })
      .sort((a, b) => semver.compare(a.manifest.version, b.manifest.version));
}

const tarballPath = ({ name, version }) => `${name}/-/${name.split('/').at(-1)}-${version}.tgz`;

/** The last of the releases is `latest`. */
function packumentOf(name, releases, url) {
  const versions = releases.map(({ manifest, integrity }) => [
    manifest.version,
    { ...manifest, dist: { integrity, tarball: url + tarballPath(manifest) } },
  ]);
  return { name, 'dist-tags': { latest: versions.at(-1)[0] }, versions: Object.fromEntries(versions) };
}

/** `lockedIn` is a folder with a `package-lock.json`. A published package hides the locked one of the same name. */
export async function startRegistry({ lockedIn } = {}) {
  const locked = lockedIn ? lockedReleases(lockedIn) : () => [];
  const published = new Map();
  const requests = [];
  let bytesSent = 0;

  /** Resolves to a tarball or a list of versions, or to nothing if the registry lacks it. */
  async function contentAt(address) {
    const [name, file] = address.replace(/\/latest$/, '').split('/-/');
    const releases = published.get(name) ?? locked(name);
    if (file) return releases.find(({ manifest }) => tarballPath(manifest) === address)?.tarball();
    if (address.endsWith('/latest')) return JSON.stringify(releases.at(-1)?.manifest);
    return releases.length ? JSON.stringify(packumentOf(name, releases, url)) : undefined;
  }

  const server = http.createServer(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
    if (request.method === 'OPTIONS') return response.writeHead(204).end();
    requests.push(request.url);
    const content = await contentAt(decodeURIComponent(request.url.slice(1).split('?')[0]));
    bytesSent += content?.length ?? 0;
    response.statusCode = content ? 200 : 404;
    response.setHeader('content-type', Buffer.isBuffer(content) ? 'application/octet-stream' : 'application/json');
    response.end(content ?? '{"error":"Not found"}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}/`;
  const close = () => server.close().closeAllConnections();

  function publishTarball(manifest, tarball) {
    const earlier = published.get(manifest.name) ?? [];
    published.set(manifest.name, [...earlier, { manifest, integrity: integrityOf(tarball), tarball: () => tarball }]);
  }

  async function publish(files) {
    const written = files['package.json'];
    const manifest = { version: '1.0.0', ...(Buffer.isBuffer(written) ? JSON.parse(String(written)) : written) };
    publishTarball(manifest, await tarballOf({ ...files, 'package.json': manifest }));
  }

  return {
    url,
    /** The paths that have been asked for. */
    requests,
    bytesSent: () => bytesSent,
    publish,
    publishTarball,
    async publishInstalled(...names) {
      for (const folder of withDependencies(names)) await publish(filesOf(folder));
    },
    /** Stops answering. Returns the way to start again. */
    disconnect() {
      close();
      return () => once(server.listen(port, '127.0.0.1'), 'listening');
    },
    close,
  };
}
