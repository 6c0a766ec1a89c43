// The start of a project that asks for another release of Astro than the bundled one.
import type { Browser } from 'playwright-core';
import { findCases, readCase } from '../test/conformance/runner/case.mjs';
import { installPackages } from '../test/conformance/runner/packages.mjs';
import { openProduct } from '../test/conformance/runner/product.mjs';
import { openReference } from '../test/conformance/runner/reference.mjs';
import { withCasePackages } from '../test/conformance/runner/with-packages.mjs';
import { median, timed, type Running } from './timing.ts';

const ROUNDS = 3;

async function timeStart(open: () => Promise<Running>, generator: string): Promise<number> {
  let running!: Running;
  const time = await timed(async () => {
    running = await open();
    await running.navigate('/');
  });
  const facts = await running.frame()!.evaluate(() => fetch('/facts.json').then((response) => response.text()));
  await running.close();
  if (!facts.includes(generator)) throw new Error(`${generator} did not run: ${facts.slice(0, 200)}`);
  return time;
}

/** A first start has a new browser profile. A second has the profile and the sandbox's `id` of the first. */
export function timeOtherRelease(browser: Browser, version: string) {
  const found = readCase(findCases([`release-${version}.case`])[0]);
  const packages = installPackages(found);
  return withCasePackages(found, async (url: string) => {
    const times = { astro: [] as number[], first: [] as number[], second: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      const generator = `Astro v${version}`;
      times.astro.push(await timeStart(() => openReference(browser, found.reference, 0, packages), generator));
      const profile = await browser.newContext();
      for (const visit of [times.first, times.second])
        visit.push(await timeStart(() => openProduct(profile, found.product, url, { id: 'bench' }), generator));
      await profile.close();
    }
    return { astro: median(times.astro), first: median(times.first), second: median(times.second) };
  });
}
