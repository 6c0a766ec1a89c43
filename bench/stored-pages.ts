// How soon a first visit shows a stored page.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { openReference } from '../test/conformance/runner/reference.mjs';
import { pagesProject } from './projects.ts';
import { median, timed, untilShown, type Running } from './timing.ts';

const ROUNDS = 5;

/** Waits until the stored page has loaded, with its images, and has text that is laid out. */
export async function untilStoredPage(page: Page): Promise<void> {
  const isShown = () => document.readyState === 'complete' && document.body.innerText.length > 0;
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(4)) {
    const frame = page.frame('orrery-stored');
    if (await frame?.evaluate(isShown).catch(() => false)) return;
  }
  throw new Error(`${page.url()} showed no stored page.`);
}

export async function timeStoredPage(browser: Browser, url: string): Promise<number> {
  let page!: Page;
  const time = await timed(async () => {
    page = await browser.newPage();
    await page.goto(url, { waitUntil: 'commit' });
    await untilStoredPage(page);
  });
  await page.close();
  return time;
}

async function timeAstro(browser: Browser): Promise<number> {
  const { files, path } = pagesProject(10);
  let running!: Running;
  const time = await timed(async () => {
    running = await openReference(browser, files);
    await running.navigate(path);
    await untilShown(running, 'start');
  });
  await running.close();
  return time;
}

export async function timeStoredPages(browser: Browser, url: string) {
  const times = { astro: [] as number[], example: [] as number[], lesson: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    times.astro.push(await timeAstro(browser));
    times.example.push(await timeStoredPage(browser, `${url}?example=starter`));
    times.lesson.push(await timeStoredPage(browser, `${url}tutorial.html`));
  }
  return { astro: median(times.astro), example: median(times.example), lesson: median(times.lesson) };
}
