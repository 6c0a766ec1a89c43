import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findCases, isEcosystemCase, readCase, readRecording } from '../conformance/runner/case.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { runSteps, usesPreview } from '../conformance/runner/steps.mjs';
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

const IN_A_BUILD = {
  'ecosystem-react18': 'the React that the project asks for',
  'release-features-6.4.8': 'Astro 6',
  'release-features-7.1.6': 'another release of Astro 7',
};

for (const [name, what] of Object.entries(IN_A_BUILD))
  test(`a build runs ${what}`, ({ context }) => {
    const [file] = findCases([`${name}.case`]);
    const [found, recording] = [readCase(file), readRecording(file)];
    const inPreview = { ...found, steps: found.steps.filter(usesPreview) };
    const expected = recording.filter(({ step }) => usesPreview(step));
    return withCasePackages(found, async (url) => {
      const project = await openProduct(context, found.product, url, { mode: 'build' });
      expect(await runSteps(project, inPreview, expected).finally(project.close)).toEqual(expected);
    });
  });
