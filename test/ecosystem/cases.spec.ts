import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findCases, isEcosystemCase, readCase, readRecording } from '../conformance/runner/case.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { runSteps } from '../conformance/runner/steps.mjs';
import { withCasePackages } from '../conformance/runner/with-packages.mjs';

for (const file of findCases().filter(isEcosystemCase)) {
  test(`${path.basename(file, '.case')} gives what real Astro gave`, ({ context }) => {
    const [found, expected] = [readCase(file), readRecording(file)];
    return withCasePackages(found, async (url) => {
      const project = await openProduct(context, found.product, url);
      expect(await runSteps(project, found, expected).finally(project.close)).toEqual(expected);
    });
  });
}
