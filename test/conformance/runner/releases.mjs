// Compares the steps that need no browser with real releases of Astro. ../README.md describes the command.
import { isDeepStrictEqual, parseArgs } from 'node:util';
import semver from 'semver';
import { findCases, readCase } from './case.mjs';
import { openCase, withoutPreview } from './in-node.mjs';
import { installRelease, onRelease, publishedVersions, recordOnRelease } from './real-release.mjs';
import { startRegistry } from './registry.mjs';
import { difference, isObserving, observe, runSteps } from './steps.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: 'string', default: 'core-,server-' } },
});

function newestOfEachMinor() {
  const versions = [...publishedVersions('astro').keys()].filter((version) => semver.gte(version, '6.4.0'));
  const minorOf = (version) => version.replace(/\.\d+$/, '');
  return versions.filter((version, index) => !index || minorOf(version) !== minorOf(versions[index - 1]));
}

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

async function compareRelease(version) {
  const release = installRelease(version);
  const registry = await startRegistry(release.folder);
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

const rows = [];
for (const version of positionals.length ? positionals : newestOfEachMinor()) rows.push(await compareRelease(version));
console.table(rows);
process.exit(rows.every(({ steps, differing }) => steps && !differing) ? 0 : 1);
