// Installs a release of Astro with the integrations of its day, and records what it gives for a case.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import { OLDEST_RELEASE } from '../../../protocol/releases.ts';
import { installPackages } from './packages.mjs';
import { openReference } from './reference.mjs';
import { runSteps } from './steps.mjs';

const INTEGRATIONS = ['@astrojs/node', '@astrojs/mdx', '@astrojs/markdown-remark', '@astrojs/rss'];
const DAY_MS = 24 * 3600 * 1000;
const published = new Map();

/** When each stable version of a package was published, newest version first. */
function publishedVersions(name) {
  if (!published.has(name)) {
    const options = { encoding: 'utf8', shell: process.platform === 'win32' };
    const times = JSON.parse(execFileSync('npm', ['view', name, 'time', '--json', '--prefer-offline'], options));
    const stable = Object.keys(times).filter((version) => semver.valid(version) && !semver.prerelease(version));
    published.set(name, new Map(semver.rsort(stable).map((version) => [version, Date.parse(times[version])])));
  }
  return published.get(name);
}

const supportedVersions = () =>
  [...publishedVersions('astro').keys()].filter((version) => semver.gte(version, OLDEST_RELEASE));

export function newestOfEachMinor() {
  const versions = supportedVersions();
  const minorOf = (version) => version.replace(/\.\d+$/, '');
  return versions.filter((version, index) => !index || minorOf(version) !== minorOf(versions[index - 1]));
}

/** The newest patch of the oldest minor that Orrery runs, and the newest release below the bundled one. */
export const oldestAndNewest = () => [
  newestOfEachMinor().at(-1),
  supportedVersions().find((version) => semver.lt(version, ASTRO_VERSION)),
];

export function installRelease(version) {
  const day = publishedVersions('astro').get(version) + DAY_MS;
  const ofThatDay = (name) => [...publishedVersions(name)].find(([, time]) => time < day)[0];
  const dependencies = { astro: version, ...Object.fromEntries(INTEGRATIONS.map((name) => [name, ofThatDay(name)])) };
  return { dependencies, folder: installPackages({ reference: { 'package.json': JSON.stringify({ dependencies }) } }) };
}

/** The case, as a project that asks for the release. */
export function onRelease(found, { dependencies }) {
  const manifest = JSON.stringify({
    type: 'module',
    ...JSON.parse(found.product['package.json'] ?? '{}'),
    dependencies,
  });
  return { ...found, product: { ...found.product, 'package.json': manifest } };
}

/** Resolves to the observed values, or to `null` if the release refuses the project. They are kept beside the install. */
export async function recordOnRelease(found, { folder }) {
  const hash = createHash('sha1').update(JSON.stringify(found)).digest('hex');
  const file = path.join(folder, `recording-${hash}.json`);
  if (!fs.existsSync(file)) {
    const project = await openReference(undefined, found.product, 1000, folder, found.mode).catch((error) => {
      if (!error.message.startsWith('astro dev did not start')) throw error;
    });
    fs.writeFileSync(file, JSON.stringify(project ? await runSteps(project, found).finally(project.close) : null));
  }
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}
