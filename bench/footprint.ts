// Measures how many bytes Orrery downloads, and how much memory it holds.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { previewOf } from '../test/browser/support/preview.ts';
import { openProduct } from '../test/conformance/runner/product.mjs';
import { pagesProject } from './projects.ts';
import { untilShown } from './timing.ts';

/** This kind of garbage collection also frees V8's young generation, as a browser does when memory is short. */
const COLLECT = `gc({ type: 'major', execution: 'sync', flavor: 'last-resort' })`;

type Launch = () => Promise<Browser>;

async function listen(server: net.Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as net.AddressInfo).port;
}

async function openBlog(browser: Browser, url: string, embeds: number): Promise<Page> {
  const embed =
    '<orrery-playground><pre data-file="src/pages/index.astro">&lt;h1 data-label="start"&gt;Hi&lt;/h1&gt;</pre></orrery-playground><div style="height:600px"></div>';
  const html = `<!doctype html><script type="module" src="${url}orrery.js"></script>${embed.repeat(embeds)}`;
  const server = http.createServer((_, response) => response.setHeader('content-type', 'text/html').end(html));
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${await listen(server)}/`);
  server.close().unref();
  return page;
}

/** Counts every byte that is downloaded, headers included, until an embed with an editor shows its first preview. */
export async function firstPreviewBytes(browser: Browser, url: string): Promise<number> {
  let bytes = 0;
  const relay = net.createServer((client) => {
    const upstream = net.connect(Number(new URL(url).port), '127.0.0.1').on('data', (piece) => (bytes += piece.length));
    client
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(client);
  });
  const page = await openBlog(browser, `http://localhost:${await listen(relay)}/`, 1);
  await untilShown({ frame: () => previewOf(page) }, 'start');
  const total = bytes;
  await page.close();
  relay.close();
  return total;
}

/**
 * Adds up the memory (proportional set size) of all page processes, workers included, after garbage collection. It
 * works on Linux only.
 */
async function pageMemory(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  for (let round = 0; round < 2; round++) {
    for (const page of browser.contexts().flatMap((context) => context.pages())) {
      await Promise.allSettled(
        [...page.frames(), ...page.workers()].map((target) => (target as Page).evaluate(COLLECT)),
      );
    }
    await sleep(3000);
  }
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const kilobytes = (id: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))![1]);
  return processInfo.filter(({ type }) => type === 'renderer').reduce((sum, { id }) => sum + kilobytes(id) * 1024, 0);
}

/** Measures memory after 100 edits, and again after 1,000. */
export async function memoryOverEdits(launch: Launch, url: string): Promise<number[]> {
  const browser = await launch();
  const subject = pagesProject(10);
  const running = await openProduct(browser, subject.files, url);
  await running.navigate('/');
  const readings = [];
  for (let count = 1; count <= 1000; count++) {
    await Promise.all([running.write(subject.edit(`edit${count}`)), untilShown(running, `edit${count}`)]);
    if (count === 100 || count === 1000) readings.push(await pageMemory(browser));
  }
  await running.close();
  await browser.close();
  return readings;
}

/** Measures the memory of a page of embeds, after each has been scrolled to and has shown its preview. */
export async function memoryOfEmbeds(launch: Launch, url: string, embeds: number): Promise<number> {
  const browser = await launch();
  const page = await openBlog(browser, url, embeds);
  for (const embed of await page.locator('orrery-playground').all()) {
    await embed.evaluate((element) => element.scrollIntoView());
    await embed.frameLocator('iframe').frameLocator('iframe[name=orrery-preview]').locator('[data-label]').waitFor();
  }
  return pageMemory(browser).finally(() => browser.close());
}
