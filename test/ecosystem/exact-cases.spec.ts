// The conformance cases on the exact engine. `ORRERY_CASES` chooses other cases by words of their names.
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findBugs, findCases, readCase, readRecording } from '../conformance/runner/case.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { runSteps } from '../conformance/runner/steps.mjs';
import { withExactPackages } from '../conformance/runner/with-packages.mjs';

/** Each needs another part of our Node: the watcher, the socket, an addon, a twin, or Rollup and esbuild. */
const SPREAD = [
  'exact-',
  'core-live-routes',
  'content-live-entries',
  'hot-react.case',
  'assets-tailwind.case',
  'assets-image-components',
  'assets-wasm-init',
  'ecosystem-unocss.case',
  'server-login-flow',
  'reported-node-async-hooks',
  'release-5.18.2',
];

const chosen = process.env.ORRERY_CASES?.split(',');

for (const file of chosen ? findCases(chosen) : [...findBugs(), ...findCases(SPREAD)]) {
  const name = path.relative(path.join(import.meta.dirname, '../conformance'), file).replace(/^cases.|\.case$/g, '');
  test(`${name} gives on the exact engine what real Astro gave`, ({ context }) => {
    const [found, expected] = [readCase(file), readRecording(file)];
    return withExactPackages(found, async (url, files) => {
      const project = await openProduct(context, files, url, { engine: 'exact', mode: found.mode });
      expect(await runSteps(project, found, expected).finally(project.close)).toEqual(expected);
    });
  });
}
