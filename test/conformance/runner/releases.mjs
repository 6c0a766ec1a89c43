// Compares the steps that need no browser with real releases of Astro. ../README.md describes the command.
import os from 'node:os';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import pLimit from 'p-limit';
import { findCases, readCase } from './case.mjs';
import { openCase, withoutPreview } from './in-node.mjs';
import { installRelease, newestOfEachMinor, oldestAndNewest, onRelease, recordOnRelease } from './real-release.mjs';
import { startRegistry } from '../../support/registry.mjs';
import { difference, isObserving, observe, runSteps } from './steps.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: 'string', default: 'core-,server-' },
    ends: { type: 'boolean' },
    'install-only': { type: 'boolean' },
  },
});

/** Vite's error page is an empty document that a script fills in, so only its title can be compared. */
function agrees(got, wanted) {
  const [, errorName] = /^<html><head>(<title>\w+<\/title>)<\/head><body><\/body>/.exec(wanted.body ?? '') ?? [];
  return errorName && wanted.status === 500
    ? got.status === 500 && got.body.includes(errorName)
    : isDeepStrictEqual(got, wanted);
}

/** Resolves to a message for each step that differs. If the release refuses the project, every request must fail. */
async function compareCase(found, recording, version, registry) {
  const project = await openCase(found, { registry, strict: true });
  const faults = [];
  let index = 0;
  try {
    for (const step of found.steps) {
      if (!isObserving(step)) await runSteps(project, { ...found, steps: [step] }, []);
      else {
        const seen = await observe(project, step);
        const [wanted, got] = recording ? [recording[index++].value, seen] : [500, seen.status ?? seen];
        const { version: ran } = project.release() ?? {};
        if (ran !== version) faults.push(`${step}: Astro ${ran} ran`);
        else if (!agrees(got, wanted)) faults.push(`${step}: ${difference(wanted, got)}`);
      }
    }
    const problems = project.problems().map(({ severity, message }) => `\n    ${severity}: ${message.slice(0, 300)}`);
    if (faults.length)
      console.log(
        `FAIL ${version} ${found.name}\n  ${faults.slice(0, 3).join('\n  ')}${problems.slice(0, 3).join('')}`,
      );
    return faults;
  } finally {
    await project.close();
  }
}

async function compareRelease(release) {
  const version = release.dependencies.astro;
  const registry = await startRegistry({ lockedIn: release.folder });
  const row = { version, cases: 0, refused: 0, steps: 0, differing: 0 };
  for (const file of findCases(values.cases.split(','))) {
    const whole = readCase(file);
    const found = onRelease({ ...whole, steps: withoutPreview(whole, []).steps }, release);
    if (!found.steps.length) continue;
    const recording = await recordOnRelease(found, release);
    row.cases++;
    row.refused += Number(!recording);
    row.steps += found.steps.filter(isObserving).length;
    row.differing += (await compareCase(found, recording, version, registry.url)).length;
  }
  registry.close();
  return row;
}

const versions = positionals.length ? positionals : values.ends ? oldestAndNewest() : newestOfEachMinor();
// An install blocks this thread, so all are done before any case starts.
const releases = versions.map(installRelease);
if (values['install-only']) process.exit(0);
const rows = await pLimit(os.availableParallelism()).map(releases, compareRelease);
console.table(rows);
process.exit(rows.every(({ steps, differing }) => steps && !differing) ? 0 : 1);
