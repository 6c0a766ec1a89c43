// Runs the steps of conformance cases that need no browser, through the engine's Node entry.
import os from 'node:os';
import v8 from 'node:v8';
import pLimit from 'p-limit';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { needsExactEngine, readCase, readRecording } from './case.mjs';
import { bringsPackages } from './packages.mjs';
import { isObserving, runSteps, usesPreview } from './steps.mjs';

/** A case may use only the packages that come with Orrery. Nothing listens here, so an install would fail the case. */
const NO_REGISTRY = 'http://127.0.0.1:9/';

/** Drops the steps that use the preview, and the values that were recorded for them. */
export function withoutPreview(found, recording) {
  const expected = recording.filter(({ step }) => !usesPreview(step));
  const steps = found.steps.filter((step) => !usesPreview(step));
  // A write can be judged only by a request that comes after it.
  return { steps: steps.slice(0, steps.findLastIndex(isObserving) + 1), expected };
}

/** What a browser's worker provides in its own way: streams, shared memory, `fetch`, and Node's built-ins. */
const DEPENDS_ON_WORKER = /node:|Stream|SharedArrayBuffer|Atomics|fetch\(|data:/;

/** These load twins or large tools, or stand for their area, so a browser runs them too. */
const ALSO_IN_BROWSER =
  /^(core-module-semantics|content-(code-blocks|remark-rehype-plugins|rss)|older-collection-route|server-endpoint-methods|reported-(session-driver|unstorage-drivers|dotenv-in-config))$/;

/** Says whether Node shows all that a case can show, so that the browser's suites can leave it out. */
export function isLeftToNode(found) {
  const texts = [...Object.values(found.product), ...Object.values(found.edits)];
  return (
    found.mode === 'dev' &&
    !found.steps.some(usesPreview) &&
    !bringsPackages(found) &&
    !ALSO_IN_BROWSER.test(found.name) &&
    !DEPENDS_ON_WORKER.test(texts.join('\n'))
  );
}

/** Opens a case's project, behind the same interface as product.mjs. */
export async function openCase({ product: files, mode }, options) {
  const project = await openProject({ deployment: DIST, files, mode, ...options });
  return {
    ...project,
    build: () =>
      project.routes().then(
        () => ({}),
        ({ message }) => ({ error: message }),
      ),
  };
}

async function runCase(file) {
  const found = readCase(file);
  const { steps, expected } = withoutPreview(found, readRecording(file));
  const result = { name: found.name, run: steps.length, skipped: found.steps.length - steps.length };
  if (bringsPackages(found) || needsExactEngine(file)) return { ...result, run: 0, skipped: found.steps.length };
  if (!steps.length) return result;
  let project;
  try {
    project = await openCase(found, { registry: NO_REGISTRY });
    await runSteps(project, { ...found, steps }, expected);
    return result;
  } catch (error) {
    const problems = (project?.problems() ?? []).map(({ severity, message }) => `\n    ${severity}: ${message}`);
    return { ...result, failure: error.message + problems.join('') };
  } finally {
    await project?.close();
  }
}

/** Runs the cases, prints each failure and a summary, and resolves to whether none failed. */
export async function runCasesInNode(files) {
  // Each case starts a thread that soon allocates a lot. A roomy young generation saves much of its garbage collection.
  v8.setFlagsFromString('--min-semi-space-size=32');
  const limit = pLimit(os.availableParallelism());
  const results = await limit.map(files, runCase);
  const failures = results.filter(({ failure }) => failure);
  for (const { name, failure } of failures) console.log(`FAIL ${name}\n  ${failure}`);
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const ran = results.filter(({ run }) => run).length;
  console.log(
    `Conformance cases: ${ran - failures.length} passed, ${failures.length} failed, ${results.length - ran} skipped`,
  );
  console.log(
    `Conformance steps: ${total('run')} for Node, ${total('skipped')} skipped because they need a browser or packages`,
  );
  return !failures.length;
}
