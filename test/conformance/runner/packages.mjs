// A case whose package.json lists `astro` brings its own packages. npm installs them once, into a scratch folder.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CASES, findCases, readCase } from './case.mjs';

/** It lies outside the repository, or Node would find our own packages for a project that does not list them. */
const STORE = path.join(os.tmpdir(), 'orrery-case-packages');

/** The versions that most cases of a folder use, so that one install serves them all. */
const commonTo = ({ file }) =>
  JSON.parse(fs.readFileSync(path.join(file ? path.dirname(file) : CASES, 'packages.json'), 'utf8')).dependencies;

const manifestOf = ({ reference }) => JSON.parse(reference['package.json'] ?? '{}');

/** A release's case with integrations installs all that its plain case needs too. */
const sharedInstalls = (found) => [
  commonTo(found),
  ...findCases(['release-features']).map((file) => manifestOf(readCase(file)).dependencies),
];

export const bringsPackages = (found) => !!manifestOf(found).dependencies?.astro;

/** Installs a case's packages unless that has been done, and returns the folder that holds them. */
export function installPackages(found) {
  const { dependencies, devDependencies, overrides } = manifestOf(found);
  const own = Object.entries({ ...dependencies, ...devDependencies }).filter(([, range]) => !range.startsWith('file:'));
  const wanted =
    sharedInstalls(found).find((listed) => own.every(([name, range]) => listed[name] === range)) ??
    Object.fromEntries(own);
  const text = JSON.stringify({ type: 'module', dependencies: wanted, overrides });
  const folder = path.join(STORE, createHash('sha1').update(text).digest('hex').slice(0, 12));
  if (fs.existsSync(path.join(folder, 'node_modules/.package-lock.json'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), text);
  const install = (peers) =>
    execFileSync(
      'npm',
      ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', '--prefer-offline', peers],
      {
        cwd: folder,
        stdio: 'pipe',
        shell: process.platform === 'win32',
      },
    );
  try {
    install('--legacy-peer-deps=false');
  } catch {
    install('--legacy-peer-deps');
  }
  return folder;
}
