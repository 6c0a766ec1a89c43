// Measures how many bytes Orrery downloads, and how much memory it holds.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { previewOf } from '../test/browser/support/preview.ts';
import { openProduct } from '../test/conformance/runner/product.mjs';
import type { Subject } from './projects.ts';
import { untilStoredPage } from './stored-pages.ts';
import { keepingState, untilShown } from './timing.ts';

/** This kind of garbage collection also frees V8's young generation, as a browser does when memory is short. */
const COLLECT = `gc({ type: 'major', execution: 'sync', flavor: 'last-resort' })`;

export type Launch = () => Promise<Browser>;

async function listen(server: net.Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as net.AddressInfo).port;
}

const PLAIN_EMBED =
  '<orrery-playground><pre data-file="src/pages/index.astro">&lt;h1 data-label="start"&gt;Hi&lt;/h1&gt;</pre></orrery-playground><div style="height:600px"></div>';

async function openBlog(browser: Browser, url: string, body: string): Promise<Page> {
  const html = `<!doctype html><script type="module" src="${url}orrery.js"></script>${body}`;
  const server = http.createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${await listen(server)}/`);
  server.close().unref();
  return page;
}

/** Counts every byte that comes from the deployment, headers included, until `visit` is done with its page. */
export async function bytesOf(
  url: string,
  visit: (url: string) => Promise<{ close(): Promise<unknown> }>,
): Promise<number> {
  let bytes = 0;
  const relay = net.createServer((client) => {
    const upstream = net.connect(Number(new URL(url).port), '127.0.0.1').on('data', (piece) => (bytes += piece.length));
    client
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(client);
  });
  const page = await visit(`http://localhost:${await listen(relay)}/`);
  const total = bytes;
  await page.close();
  relay.close();
  return total;
}

/** The download until an embed with an editor shows its first preview. */
export const firstPreviewBytes = (browser: Browser, deployment: string): Promise<number> =>
  bytesOf(deployment, async (url) => {
    const page = await openBlog(browser, url, PLAIN_EMBED);
    await untilShown({ frame: () => previewOf(page) }, 'start');
    return page;
  });

/** The whole download of an embed that loads on demand and is never touched: the starter, with its stored page. */
export const onlyReadBytes = (browser: Browser, deployment: string): Promise<number> =>
  bytesOf(deployment, async (url) => {
    const embed = `<orrery-playground loading="demand" src="${url}examples/starter.json"></orrery-playground>`;
    const page = await openBlog(browser, url, embed);
    await untilStoredPage(page);
    await page.locator('orrery-still-code .line').first().waitFor();
    await page.waitForLoadState('networkidle');
    return page;
  });

/**
 * Adds up the memory (proportional set size) of all page processes, workers included, after garbage collection. It
 * works on Linux only.
 */
export async function pageMemory(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  for (let round = 0; round < 2; round++) {
    for (const page of browser.contexts().flatMap((context) => context.pages())) {
      await Promise.allSettled(
        [...page.frames(), ...page.workers(), ...page.context().serviceWorkers()].map((target) =>
          (target as Page).evaluate(COLLECT),
        ),
      );
    }
    await sleep(3000);
  }
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const kilobytes = (id: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))![1]);
  return processInfo.filter(({ type }) => type === 'renderer').reduce((sum, { id }) => sum + kilobytes(id) * 1024, 0);
}

/** Measures memory after each of two numbers of edits. */
export async function memoryOverEdits(
  launch: Launch,
  url: string,
  subject: Subject,
  counts = [100, 1000],
  options = {},
): Promise<number[]> {
  const browser = await launch();
  const running = await openProduct(browser, subject.files, url, options);
  await running.navigate('/');
  await untilShown(running, 'start');
  const readings: number[] = [];
  await keepingState(running, subject, async () => {
    for (let count = 1; count <= counts[1]; count++) {
      await Promise.all([running.write(subject.edit(`edit${count}`)), untilShown(running, `edit${count}`)]);
      if (counts.includes(count)) readings.push(await pageMemory(browser));
    }
  });
  await running.close();
  await browser.close();
  return readings;
}

/** Measures the memory of a page of embeds, after each has been scrolled to and has shown its preview. */
export async function memoryOfEmbeds(launch: Launch, url: string, embeds: number): Promise<number> {
  const browser = await launch();
  const page = await openBlog(browser, url, PLAIN_EMBED.repeat(embeds));
  for (const embed of await page.locator('orrery-playground').all()) {
    await embed.evaluate((element) => element.scrollIntoView());
    await embed.frameLocator('iframe').frameLocator('iframe[name=orrery-preview]').locator('[data-label]').waitFor();
  }
  return pageMemory(browser).finally(() => browser.close());
}
