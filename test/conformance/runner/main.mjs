// The command line of the conformance runner. ../README.md describes its commands.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { chromiumPath } from '../../browser/support/browsers.ts';
import { readCase, readProject, readRecording, recordingFile } from './case.mjs';
import { crawl } from './crawl.mjs';
import { bringsPackages, installPackages } from './packages.mjs';
import { openProduct } from './product.mjs';
import { openReference } from './reference.mjs';
import { runSteps } from './steps.mjs';

const {
  values,
  positionals: [command, ...targets],
} = parseArgs({
  allowPositionals: true,
  options: { url: { type: 'string', default: 'http://localhost:4400/' } },
});
const executablePath = chromiumPath();
if (!executablePath) throw new Error('No chromium on PATH: install it, or set CHROME_PATH.');
const browser = await chromium.launch({ executablePath });
const reference = (files) => openReference(browser, files);
const referenceFor = (found, settleMs) =>
  openReference(
    browser,
    found.reference,
    settleMs,
    bringsPackages(found) ? installPackages(found) : undefined,
    found.mode,
  );
const product = (files, mode = 'dev') => openProduct(browser, files, values.url, { mode });

async function within(opening, work) {
  const project = await opening;
  return work(project).finally(project.close);
}

async function forEachTarget(work) {
  let failed = 0;
  for (const target of targets) {
    try {
      await work(target);
    } catch (error) {
      failed++;
      console.log(`FAIL ${path.basename(target)}\n  ${error.message}`);
    }
  }
  console.log(`${targets.length - failed} passed, ${failed} failed`);
  return targets.length > 0 && !failed;
}

const withCase = (work) => () => forEachTarget((file) => work(readCase(file), file));

const commands = {
  check: withCase((found, file) =>
    within(product(found.product, found.mode), (project) => runSteps(project, found, readRecording(file))),
  ),
  verify: withCase((found, file) =>
    within(referenceFor(found, 1000), (project) => runSteps(project, found, readRecording(file))),
  ),
  record: withCase(async (found, file) => {
    const seen = await within(referenceFor(found), (project) => runSteps(project, found));
    fs.writeFileSync(recordingFile(file), `${JSON.stringify(seen, null, 1)}\n`);
  }),
  compare: () =>
    forEachTarget((folder) => {
      const files = readProject(folder);
      return within(reference(files), (real) => within(product(files), (ours) => crawl(real, ours)));
    }),
};

if (!commands[command]) console.error(`usage: run ${Object.keys(commands).join('|')} [--url URL] FILE...`);
const passed = await commands[command]?.().finally(() => browser.close());
process.exit(passed ? 0 : 1);
