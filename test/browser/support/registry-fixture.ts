import { test as base } from './fixtures.ts';
import { startRegistry } from '../../support/registry.mjs';
import { deploymentWithRegistry } from './with-registry.ts';

/** Tests whose deployment has an empty registry of their own. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  registry: async ({}, use) => {
    const registry = await startRegistry();
    await use(registry);
    registry.close();
  },
  baseURL: async ({ baseURL, registry }, use) => {
    const deployment = await deploymentWithRegistry(baseURL, registry.url);
    await use(deployment.url);
    deployment.close();
  },
});
