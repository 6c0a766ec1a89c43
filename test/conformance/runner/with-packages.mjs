import fs from 'node:fs';
import path from 'node:path';
import { DIST, ROOT } from '../../../build/target.ts';
import { serveDeployment } from '../../../cli/static-host.ts';
import { bringsPackages, installPackages } from './packages.mjs';
import { startRegistry } from '../../support/registry.mjs';

/** Serves the built deployment with a registry that has just what npm locked in a folder, while `work` uses its URL. */
export async function withPackagesOf(lockedIn, work) {
  const registry = lockedIn && (await startRegistry({ lockedIn }));
  // Nothing listens on port 9, so a case that lists no packages fails if it needs one.
  const deployment = await serveDeployment(DIST, 0, { settings: { registry: registry?.url ?? 'http://127.0.0.1:9/' } });
  try {
    return await work(deployment.url, registry);
  } finally {
    deployment.close();
    registry?.close();
  }
}

export const withCasePackages = (found, work) =>
  withPackagesOf(bringsPackages(found) ? installPackages(found) : undefined, work);

/**
 * The exact engine installs everything, so a case without packages gets those of this repository. `work` also gets the
 * case's files, with a lock that gives Vite and Rolldown the versions that real Astro ran with.
 */
export function withExactPackages(found, work) {
  const folder = bringsPackages(found) && installPackages(found);
  const lock = folder && { 'package-lock.json': fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8') };
  return withPackagesOf(folder || ROOT, (url) => work(url, { ...lock, ...found.product }));
}
