import path from 'node:path';
import { expect, test } from '@playwright/test';
import { findCases, isEcosystemCase, needsExactEngine, readCase, readRecording } from '../conformance/runner/case.mjs';
import { isLeftToNode } from '../conformance/runner/in-node.mjs';
import { openProduct } from '../conformance/runner/product.mjs';
import { runSteps, usesPreview } from '../conformance/runner/steps.mjs';
import { withCasePackages } from '../conformance/runner/with-packages.mjs';

const isForHere = (file) => isEcosystemCase(file) && !needsExactEngine(file) && !isLeftToNode(readCase(file));

for (const file of findCases().filter(isForHere)) {
  test(`${path.basename(file, '.case')} gives what real Astro gave`, ({ context }) => {
    const [found, expected] = [readCase(file), readRecording(file)];
    return withCasePackages(found, async (url) => {
      const project = await openProduct(context, found.product, url, { mode: found.mode });
      expect(await runSteps(project, found, expected).finally(project.close)).toEqual(expected);
    });
  });
}

const IN_A_BUILD = {
  'ecosystem-react18': 'the React that the project asks for',
  'release-features-6.4.8': 'Astro 6',
  'release-features-7.1.6': 'another release of Astro 7',
};

/** The steps that use the preview. A hot update, which is a write, a wait and a reading, is left out: a build has none. */
function stepsForBuild(all, recording) {
  const write = all.findIndex((step) => step.startsWith('write '));
  const unpaired = [...recording];
  const kept = all
    .map((step) => ({ step, value: unpaired[0]?.step === step ? unpaired.shift() : undefined }))
    .filter(({ step }, index) => usesPreview(step) && (write < 0 || index < write || index > write + 2));
  return { steps: kept.map(({ step }) => step), expected: kept.flatMap(({ value }) => value ?? []) };
}

for (const [name, what] of Object.entries(IN_A_BUILD))
  test(`a build runs ${what}`, ({ context }) => {
    const [file] = findCases([`${name}.case`]);
    const [found, recording] = [readCase(file), readRecording(file)];
    const { steps, expected } = stepsForBuild(found.steps, recording);
    const inPreview = { ...found, steps };
    return withCasePackages(found, async (url) => {
      const project = await openProduct(context, found.product, url, { mode: 'build' });
      expect(await runSteps(project, inPreview, expected).finally(project.close)).toEqual(expected);
    });
  });
