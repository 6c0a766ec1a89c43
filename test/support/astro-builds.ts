// Builds of Astro that were never published, made from the installed one, and a registry that offers them.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { ROOT } from '../../build/target.ts';
import { ASTRO_VERSION } from '../../protocol/astro-version.ts';
import { integrityOf, tarballOf } from '../browser/support/tarball.ts';
import { startRegistry } from '../conformance/runner/registry.mjs';

const ASTRO = path.join(ROOT, 'node_modules/astro');

/** `change` may edit the package's files, which are keyed by path. */
export function astroBuild(version, change = () => {}) {
  const names = fs
    .readdirSync(ASTRO, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /^((dist|components)\/.*(?<!\.d)\.(js|ts|astro|css)|package\.json)$/.test(name));
  const textOf = (name) =>
    fs.readFileSync(path.join(ASTRO, name), 'utf8').replaceAll(`"${ASTRO_VERSION}"`, `"${version}"`);
  const files = Object.fromEntries(names.map((name) => [name, textOf(name)]));
  change(files);
  return tarballOf(files);
}

/**
 * Offers `builds`, which are tarballs by version, as the releases of `astro`, and the other packages of our own lock.
 * `latest` is the last of the builds. `requests` lists the paths that were asked for.
 */
export async function registryWith(builds) {
  const others = await startRegistry(ROOT);
  const requests = [];
  const server = http.createServer(async (request, response) => {
    requests.push(request.url);
    response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
    const [, version] = /^\/astro\/-\/astro-(.*)\.tgz$/.exec(request.url) ?? [];
    if (version) return response.writeHead(builds[version] ? 200 : 404).end(builds[version]);
    if (request.url !== '/astro') {
      const answer = await fetch(others.url + request.url.slice(1));
      return response.writeHead(answer.status).end(Buffer.from(await answer.arrayBuffer()));
    }
    const versions = Object.entries(builds).map(([version, tarball]) => [
      version,
      { version, dist: { integrity: integrityOf(tarball) } },
    ]);
    response.end(
      JSON.stringify({ 'dist-tags': { latest: versions.at(-1)?.[0] }, versions: Object.fromEntries(versions) }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    close() {
      others.close();
      server.close().closeAllConnections();
    },
  };
}
