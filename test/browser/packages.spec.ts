import { test as base, expect } from './support/fixtures.ts';
import { integrityOf, startRegistry } from './support/registry.ts';
import { siteWithRegistry } from './support/with-registry.ts';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  registry: async ({}, use) => {
    const registry = await startRegistry();
    await use(registry);
    registry.close();
  },
  baseURL: async ({ baseURL, registry }, use) => {
    const site = await siteWithRegistry(baseURL, registry.url);
    await use(site.url);
    site.close();
  },
});

const manifest = (dependencies) => JSON.stringify({ type: 'module', dependencies }, null, 2);
const page = (frontmatter, body = '') => `---\n${frontmatter}\n---\n<html><head></head><body>${body}</body></html>`;
const savedLock = async (sandbox) => (await sandbox.events('files')).at(-1)['package-lock.json'];

test('real packages are installed and used on the server and in the browser', async ({ registry, openSandbox }) => {
  await registry.publishInstalled('clsx', 'debug', 'lodash.camelcase', '@astro-community/astro-embed-youtube', 'd3-like');
});
