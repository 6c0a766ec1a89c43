// `npm run upgrade-astro -- VERSION` makes another release of Astro the bundled one.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import valid from 'semver/functions/valid.js';
import { ROOT } from '../target.ts';
import { planUpgrade, withMovedPins, type Registry } from './plan.ts';

const filesIn = (folder: string, name: RegExp) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => name.test(path.basename(file)) && !file.includes('node_modules'))
    .map((file) => path.join(ROOT, folder, file));

/** The files whose dependencies follow the pins. The `release-*` cases name their releases on purpose. */
const followers = () => [
  ...filesIn('examples', /^package\.json$/),
  ...filesIn('test/conformance/cases', /^packages\.json$|^(?!release-).*\.case$/),
];

const npm = (args: string[], stdio: 'pipe' | 'inherit') =>
  execFileSync('npm', args, { cwd: ROOT, stdio, encoding: 'utf8', shell: process.platform === 'win32' });

const view = (...args: string[]) => JSON.parse(npm(['view', '--json', ...args], 'pipe'));

const registry: Registry = {
  published(name) {
    // `time` also has releases that were withdrawn.
    const { versions, time } = view(name, 'versions', 'time');
    return Object.fromEntries([versions].flat().map((version: string) => [version, time[version]]));
  },
  manifest: (name, version) => view(`${name}@${version}`),
};

function movePins(asked: string): void {
  const version = valid(asked) ?? view('astro', 'dist-tags')[asked];
  if (!version) throw new Error(`"${asked}" is neither a version nor a tag of Astro, such as latest.`);
  const pins = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')).devDependencies;
  const moves = planUpgrade(pins, version, registry);
  const specs = Object.entries(moves).map(([name, to]) => `${name}@${to}`);
  for (const [name, to] of Object.entries(moves)) console.log(`${name}: ${pins[name]} → ${to}`);
  if (!specs.length) return console.log(`Astro ${version} and its packages are already in package.json.`);
  npm(['install', '--save-dev', '--ignore-scripts', '--no-audit', '--no-fund', ...specs], 'inherit');
  for (const file of followers()) {
    fs.writeFileSync(file, withMovedPins(fs.readFileSync(file, 'utf8'), pins, moves));
  }
}

function passes(script: string): boolean {
  try {
    npm(['run', script], 'inherit');
    return true;
  } catch {
    return false;
  }
}

try {
  const [asked, ...others] = process.argv.slice(2);
  if (!asked || others.length) throw new Error('Usage: npm run upgrade-astro -- VERSION');
  movePins(asked);
  const failed = ['typecheck', 'build'].filter((script) => !passes(script));
  if (failed.length) {
    throw new Error(
      `The packages are upgraded, but the ${failed.join(' and the ')} failed. Mend compiler-wasm/astro/ and the rules in build/engine/, and run this again.`,
    );
  }
  console.log('Upgraded. Now run `npm test`, and record again the conformance cases in which real Astro has changed.');
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
