import { DIST } from '../../../build/target.ts';
import { serveDeployment } from '../../../cli/static-host.ts';
import { bringsPackages, installPackages } from './packages.mjs';
import { startRegistry } from '../../support/registry.mjs';

/** Serves the built deployment with a registry that has just the case's packages, while `work` uses its URL. */
export async function withCasePackages(found, work) {
  const registry = bringsPackages(found) ? await startRegistry({ lockedIn: installPackages(found) }) : undefined;
  // Nothing listens on port 9, so a case that lists no packages fails if it needs one.
  const deployment = await serveDeployment(DIST, 0, { settings: { registry: registry?.url ?? 'http://127.0.0.1:9/' } });
  try {
    return await work(deployment.url);
  } finally {
    deployment.close();
    registry?.close();
  }
}
