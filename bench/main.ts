// `npm run bench [-- GROUP...]` measures Orrery and real `astro dev` in one run. docs/internals/performance.md
// describes the method.
import { chromium } from 'playwright-core';
import { buildDeployment } from '../build/deployment.ts';
import { DIST } from '../build/target.ts';
import { serveDeployment } from '../cli/static-host.ts';
import { PARTITIONED_STORAGE, chromiumPath } from '../test/browser/support/browsers.ts';
import { openProduct } from '../test/conformance/runner/product.mjs';
import { openReference } from '../test/conformance/runner/reference.mjs';
import { timeCaseStart } from './case-start.ts';
import { exactFootprint, timeExact } from './exact.ts';
import { firstPreviewBytes, memoryOfEmbeds, memoryOverEdits, onlyReadBytes } from './footprint.ts';
import { timeKeystroke } from './keystroke.ts';
import { blog, island, pagesProject, type Subject } from './projects.ts';
import { timeStoredPages } from './stored-pages.ts';
import { median, timeStartAndEdit } from './timing.ts';

await buildDeployment();
const server = await serveDeployment(DIST, 0);
const launch = () =>
  chromium.launch({ executablePath: chromiumPath(), args: [...PARTITIONED_STORAGE, '--js-flags=--expose-gc'] });
const browser = await launch();

const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const ms = (value: number) => `${Math.round(value)} ms`;
const kilobytes = (bytes: number) => `${Math.round(bytes / 1e3)} KB`;
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 2 : 0)} MB`;
const compare = (name: string, ours: number, other: number, unit = ms) =>
  row(name, unit(ours), unit(other), (ours / other).toFixed(2));

async function measure(subject: Subject, rounds = 1) {
  const runs: Record<'astro' | 'ours', { start: number; edit: number }>[] = [];
  for (let round = 0; round < rounds; round++) {
    runs.push({
      astro: await timeStartAndEdit((files) => openReference(browser, files), subject),
      ours: await timeStartAndEdit((files) => openProduct(browser, files, server.url), subject),
    });
  }
  const medians = (side: 'astro' | 'ours') => ({
    start: median(runs.map((run) => run[side].start)),
    edit: median(runs.map((run) => run[side].edit)),
  });
  return { astro: medians('astro'), ours: medians('ours') };
}

const groups: Record<string, () => Promise<void>> = {
  async pages() {
    const small = await measure(pagesProject(10), 3);
    compare('Empty cache to first preview, 10 pages', small.ours.start, small.astro.start);
    compare('Edit to preview, 10 pages', small.ours.edit, small.astro.edit);
    const large = await measure(pagesProject(500));
    compare('Edit to preview, 500 pages', large.ours.edit, large.astro.edit);
    compare(
      'Keystroke to preview in the editor, against an edit by the API',
      await timeKeystroke(browser, server.url),
      small.ours.edit,
    );
  },
  async stored() {
    const { astro, example, lesson } = await timeStoredPages(browser, server.url);
    compare("Empty cache to an example's stored page", example, astro);
    compare("Empty cache to a lesson's stored page", lesson, astro);
  },
  async island() {
    const { ours, astro } = await measure(island());
    compare('Edit a React island, with its state kept', ours.edit, astro.edit);
  },
  async blog() {
    const [small, large] = [await measure(blog(10)), await measure(blog(1000))];
    compare('Edit a post, 10 posts', small.ours.edit, small.astro.edit);
    compare('Edit a post, 1,000 posts', large.ours.edit, large.astro.edit);
    compare('Edit a post, 1,000 posts against 10', large.ours.edit, small.ours.edit);
  },
  async starlight() {
    const { astro, first, second } = await timeCaseStart(browser, 'ecosystem-starlight', ['/', 'Ferns like shade']);
    compare('A Starlight site from an empty cache', first, astro);
    compare('A Starlight site on a second visit', second, astro);
  },
  async releases() {
    for (const version of ['7.2.3', '6.4.8']) {
      const { astro, first, second } = await timeCaseStart(browser, `release-${version}`, [
        '/facts.json',
        `Astro v${version}`,
      ]);
      compare(`First start on Astro ${version}`, first, astro);
      compare(`Second start on Astro ${version}`, second, astro);
    }
  },
  async exact() {
    const times = await timeExact(browser);
    compare('Exact engine: empty cache to the first page', ...times.start);
    compare('Exact engine: a second visit', ...times.secondVisit);
    compare('Exact engine: edit a page', ...times.edit);
    compare('Exact engine: edit a React island', ...times.islandEdit);
    compare('Exact engine: the first build', ...times.first);
    compare('Exact engine: the next build', ...times.next);
  },
  async 'exact-footprint'() {
    const { download, memory, overEdits } = await exactFootprint(launch);
    row('Exact engine: download', megabytes(download), '', '');
    row('Exact engine: added memory', megabytes(memory), '', '');
    compare('Exact engine: memory after 300 edits against 30', overEdits[1], overEdits[0], megabytes);
  },
  async download() {
    row("Download before an embed's first preview", megabytes(await firstPreviewBytes(browser, server.url)), '', '');
    row('Download for an embed that is only read', kilobytes(await onlyReadBytes(browser, server.url)), '', '');
  },
  async memory() {
    const [early, late] = await memoryOverEdits(launch, server.url, pagesProject(10));
    compare('Memory after 1,000 edits against 100', late, early, megabytes);
    const [earlyHot, lateHot] = await memoryOverEdits(launch, server.url, island());
    compare('Memory after 1,000 hot edits of a React island against 100', lateHot, earlyHot, megabytes);
    compare(
      'Memory of 20 embeds scrolled through against 1',
      await memoryOfEmbeds(launch, server.url, 20),
      await memoryOfEmbeds(launch, server.url, 1),
      megabytes,
    );
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
try {
  row('Measure', 'Orrery', '`astro dev`, or as named', 'Ratio');
  row('---', '---', '---', '---');
  for (const name of wanted) {
    if (!Object.hasOwn(groups, name))
      throw new Error(`There is no group "${name}". These are: ${Object.keys(groups).join(', ')}.`);
    await groups[name]();
  }
} finally {
  await browser.close();
  server.close();
}
