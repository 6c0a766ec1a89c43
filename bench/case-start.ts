// The start of a conformance case that brings its own packages, or its own release of Astro.
import type { Browser } from 'playwright-core';
import { findCases, readCase } from '../test/conformance/runner/case.mjs';
import { installPackages } from '../test/conformance/runner/packages.mjs';
import { openProduct } from '../test/conformance/runner/product.mjs';
import { openReference } from '../test/conformance/runner/reference.mjs';
import { withCasePackages } from '../test/conformance/runner/with-packages.mjs';
import { median, timed, type Running } from './timing.ts';

const ROUNDS = 3;

/** A path, and text in its response that shows that the right site has run. */
export type Proof = [path: string, text: string];

async function timeStart(open: () => Promise<Running>, [path, text]: Proof): Promise<number> {
  let running!: Running;
  const time = await timed(async () => {
    running = await open();
    await running.navigate('/');
  });
  const answer = await running.frame()!.evaluate((path) => fetch(path).then((response) => response.text()), path);
  await running.close();
  if (!answer.includes(text)) throw new Error(`${path} does not say "${text}": ${answer.slice(0, 200)}`);
  return time;
}

/**
 * A first start has a new browser profile and no `id`, as an embed has. A second start follows a visit with the same
 * profile and the same `id`, as a project in the app does.
 */
export function timeCaseStart(browser: Browser, name: string, proof: Proof) {
  const found = readCase(findCases([`${name}.case`])[0]);
  const packages = installPackages(found);
  return withCasePackages(found, async (url: string) => {
    const times = { astro: [] as number[], first: [] as number[], second: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      times.astro.push(await timeStart(() => openReference(browser, found.reference, 0, packages), proof));
      times.first.push(await timeStart(() => openProduct(browser, found.product, url), proof));
      const profile = await browser.newContext();
      const visit = () => timeStart(() => openProduct(profile, found.product, url, { id: 'bench' }), proof);
      await visit();
      times.second.push(await visit());
      await profile.close();
    }
    return { astro: median(times.astro), first: median(times.first), second: median(times.second) };
  });
}
