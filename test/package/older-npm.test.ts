// Installs what Orrery exports with npm 10, which Node 22 comes with, and with npm 11. Both of them, and the packages,
// come from the registry that npm is configured with.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import semver from 'semver';
import { exportProject } from '../../project/archive/export.ts';
import { folderOf } from '../../project/packages/locks/npm.ts';
import { pruneLocks } from '../../project/partial-locks/prune-locks.ts';
import { lockedProject } from '../support/locked-project.ts';
import { scratchFolder } from '../support/scratch.ts';

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_[a-z]|NODE_TEST)/.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  ASTRO_TELEMETRY_DISABLED: '1',
};
const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env });
const npm = (major, cwd, ...args) => run(cwd, 'npx', '--yes', `npm@${major}`, ...args);

const endpoint = {
  'src/pages/width.txt.js': `import sharp from 'sharp';
    const image = sharp({ create: { width: 42, height: 1, channels: 3, background: 'red' } });
    export const GET = async () => new Response(String((await image.png().toBuffer({ resolveWithObject: true })).info.width));`,
};

/** As in a lock that the engine writes, no package has its builds for each platform. */
function withoutBuilds(files) {
  const lock = JSON.parse(files['package-lock.json']);
  lock.packages = Object.fromEntries(Object.entries(lock.packages).filter(([, { cpu, os }]) => !cpu && !os));
  return { ...files, 'package-lock.json': JSON.stringify(lock) };
}

const complete = { ...lockedProject(['astro', 'sharp']), ...endpoint };
const locked = JSON.parse(complete['package-lock.json']).packages;

async function unzipped(t) {
  const zip = exportProject({ title: 'Demo', files: withoutBuilds(complete) });
  return path.join(scratchFolder(t.after.bind(t), unzipSync(new Uint8Array(await zip.arrayBuffer()))), 'demo');
}

function expectCompleteLock(folder) {
  const { packages } = JSON.parse(fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8'));
  for (const name of ['astro', 'sharp', '@astrojs/compiler-binding']) {
    const place = `node_modules/${name}`;
    assert.equal(packages[place].version, locked[place].version);
    for (const [build, range] of Object.entries(packages[place].optionalDependencies)) {
      assert.ok(semver.satisfies(packages[folderOf(packages, place, build)]?.version, range), `${build} is locked`);
    }
  }
}

describe('a project that imports sharp', { concurrency: 2 }, () => {
  // Two runs of npx that fetch the same package at once would write to the same folder.
  before(() => Promise.all([10, 11].map((major) => npm(major, import.meta.dirname, '--version'))));

  test('gets no build of sharp from npm 10 if its lock lists none', async (t) => {
    const folder = scratchFolder(t.after.bind(t), withoutBuilds(lockedProject(['sharp'])));
    await npm(10, folder, 'install');
    await assert.rejects(run(folder, process.execPath, '-e', 'import("sharp")'), /Could not load the "sharp" module/);
  });

  test('runs from its zip on npm 10, in the locked versions', async (t) => {
    const folder = await unzipped(t);
    await npm(10, folder, 'install');
    expectCompleteLock(folder);
    await run(folder, process.execPath, 'node_modules/.bin/astro', 'build');
    assert.equal(fs.readFileSync(path.join(folder, 'dist/width.txt'), 'utf8'), '42');
  });

  // These two stop once npm has chosen the packages, because unpacking them takes most of the time.
  test('gets every build from its zip on npm 11', async (t) => {
    const folder = await unzipped(t);
    await npm(11, folder, 'install', '--package-lock-only');
    expectCompleteLock(folder);
  });

  test('gets every build on npm 10 from a link, whose lock has only the parts of another release', async (t) => {
    const { files } = pruneLocks({ files: complete, astro: '7.0.0' });
    assert.ok(files['package-lock.json'].length < complete['package-lock.json'].length / 4);
    const folder = scratchFolder(t.after.bind(t), files);
    await npm(10, folder, 'install', '--package-lock-only');
    expectCompleteLock(folder);
  });
});
