import { execFileSync } from 'node:child_process';
import { ROOT } from '../../build/target.ts';
import { findCases, readCase } from '../conformance/runner/case.mjs';
import { bringsPackages, installPackages } from '../conformance/runner/packages.mjs';

/** Installs before the tests start, so that two of them never install into one folder at once. */
export default function setUp() {
  execFileSync(process.execPath, ['build/main.ts'], { cwd: ROOT, stdio: 'inherit' });
  for (const found of findCases().map(readCase).filter(bringsPackages)) installPackages(found);
}
