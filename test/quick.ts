// `npm run test:quick [-- WORD...]` runs the unit tests and the conformance steps that need no browser. With words, it
// runs only the unit test files and the cases whose names contain one of them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { buildTargets } from '../build/deployment.ts';
import { ROOT } from '../build/target.ts';
import { findCases } from './conformance/runner/case.mjs';
import { runCasesInNode } from './conformance/runner/in-node.mjs';

/** These targets make up the engine and the command. The app's pages and the editor's workers are not needed. */
const TARGETS = ['grammars', 'large-libraries', 'lib', 'sandbox', 'shipped'];

async function runUnitTests(files: string[]): Promise<boolean> {
  const vitest = path.join(ROOT, 'node_modules/vitest/vitest.mjs');
  const child = spawn(process.execPath, [vitest, 'run', '--tagsFilter=!end-to-end', ...files], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  const [code] = await once(child, 'exit');
  return code === 0;
}

const words = process.argv.slice(2);
const allUnitFiles = fs.globSync('test/unit/**/*.test.ts', { cwd: ROOT }).map((file) => file.replaceAll(path.sep, '/'));
const unitFiles = allUnitFiles.filter((file) => !words.length || words.some((word) => file.includes(word)));
const cases = findCases(words);
const unmatched = words.find((word) => !findCases([word]).length && !unitFiles.some((file) => file.includes(word)));
if (unmatched) {
  console.error(`No unit test file and no conformance case has "${unmatched}" in its name.`);
  process.exit(1);
}

await buildTargets(TARGETS);
const unitTestsPassed = !unitFiles.length || (await runUnitTests(words.length ? unitFiles : []));
const casesPassed = !cases.length || (await runCasesInNode(cases));
process.exitCode = unitTestsPassed && casesPassed ? 0 : 1;
