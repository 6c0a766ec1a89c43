import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../build/target.ts';
import { findCases, isEcosystemCase, readCase, readProject } from '../conformance/runner/case.mjs';
import { crawl } from '../conformance/runner/crawl.mjs';
import { isLeftToNode } from '../conformance/runner/in-node.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { openReference } from '../conformance/runner/reference.mjs';
import { runSteps } from '../conformance/runner/steps.mjs';
import { expect, test as base } from './support/fixtures.ts';

const EXAMPLES = path.join(ROOT, 'examples');

/** The cases that load the most kinds of thing into a page. `npm run conformance` can run the others this way too. */
const WITHOUT_SERVICE_WORKER =
  /^(core-(preview-navigation|live-edits)|server-(endpoint-bodies|cookies|islands-deferred)|assets-(css-import-and-url|svg-url-and-public|wasm-init)|islands-(client-router|shared-module)|hot-.*)$/;

const test = base.extend({
  // One profile for all of a worker's cases, so that the engine is downloaded and compiled once.
  profile: [async ({ browser }, use) => use(await browser.newContext()), { scope: 'worker' }],
  blockingProfile: [
    async ({ browser }, use) => use(await browser.newContext({ serviceWorkers: 'block' })),
    { scope: 'worker' },
  ],
});

async function check(profile, baseURL, file) {
  const found = readCase(file);
  const expected = JSON.parse(fs.readFileSync(file.replace(/\.case$/, '.json'), 'utf8'));
  const project = await openProduct(profile, found.product, baseURL, { mode: found.mode });
  expect(await runSteps(project, found, expected).finally(project.close)).toEqual(expected);
}

for (const file of findCases().filter((file) => !isEcosystemCase(file) && !isLeftToNode(readCase(file)))) {
  const name = path.basename(file, '.case');
  test(`${name} gives what real Astro gave`, ({ profile, baseURL }) => check(profile, baseURL, file));
  if (WITHOUT_SERVICE_WORKER.test(name)) {
    test(`${name} gives the same with service workers blocked`, ({ blockingProfile, baseURL }) =>
      check(blockingProfile, baseURL, file));
  }
}

for (const name of fs
  .readdirSync(EXAMPLES)
  .filter((folder) => fs.existsSync(path.join(EXAMPLES, folder, 'package.json')))) {
  test(`every page of the ${name} example is the same as under astro dev`, async ({ profile, baseURL }) => {
    const files = readProject(path.join(EXAMPLES, name));
    const [real, ours] = await Promise.all([openReference(profile, files), openProduct(profile, files, baseURL)]);
    expect(await crawl(real, ours).finally(() => Promise.all([real.close(), ours.close()]))).toContain('/');
  });
}
