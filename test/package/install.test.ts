// Installs the package as a user would. This is slow, because an install from git builds everything. Run it with `npm
// run test:package`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium, expect } from '@playwright/test';
import { ROOT } from '../../build/target.ts';
import { configuredRegistry } from '../../headless/registry.ts';
import { chromiumPath, PARTITIONED_STORAGE } from '../browser/support/browsers.ts';
import { previewOf } from '../browser/support/fixtures.ts';
import { readFiles, scratchFolder } from '../support/scratch.ts';
import { env, packed, run } from './packed.ts';

const consumer = {
  'package.json': JSON.stringify({
    type: 'module',
    // This is the package's only dependency. It is linked from the checkout, so that no registry is asked for it.
    dependencies: { '@types/mdast': `file:${fs.realpathSync(path.join(ROOT, 'node_modules/@types/mdast'))}` },
  }),
  'project/src/pages/index.astro': '---\nconst answer = 6 * 7;\n---\n<h1>The answer is {answer}</h1>',
  'use.ts': `
    import integration, { createSandbox, type Sandbox } from 'orrery-playground';
    import orrery, { remarkOrrery } from 'orrery-playground/markdown';
    const sandbox: Sandbox = await createSandbox({ files: {} });
    // @ts-expect-error A path is text.
    sandbox.request(1);
    // @ts-expect-error So is the address of the deployment.
    orrery({ site: 1 }), remarkOrrery();
    // @ts-expect-error It is a flag.
    integration({ storePages: 'no' });`,
};

async function expectWorkingPlayground(t, folder) {
  const server = spawn('node_modules/.bin/orrery', ['serve', 'project', '--port=0'], { cwd: folder, env });
  t.after(() => server.kill());
  const [printed] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  expect(String(printed)).toMatch(/^Orrery is at http/);

  const browser = await chromium.launch({ executablePath: chromiumPath(), args: PARTITIONED_STORAGE });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(/http\S+/.exec(printed)[0]);
  const heading = () =>
    previewOf(page)
      ?.textContent('h1')
      .catch(() => '');
  await expect.poll(heading, { timeout: 60_000 }).toBe('The answer is 42');
}

/**
 * Clones the checkout, and adds a download address for each package to its lock file. npm takes a package from its
 * cache by hash only if the lock file has an address for it.
 */
async function offlineClone(folder) {
  await run(folder, 'git', 'clone', '--quiet', ROOT, '.');
  const file = path.join(folder, 'package-lock.json');
  const lock = JSON.parse(fs.readFileSync(file, 'utf8'));
  const registry = configuredRegistry();
  for (const [place, entry] of Object.entries(lock.packages)) {
    const name = entry.name ?? place.split('node_modules/').at(-1);
    if (entry.integrity) entry.resolved = `${registry}${name}/-/${path.basename(name)}-${entry.version}.tgz`;
  }
  fs.writeFileSync(file, JSON.stringify(lock));
  await run(
    folder,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '-anm',
    'Add addresses',
  );
  return `git+${pathToFileURL(folder)}`;
}

test('the packed package serves the playground, checks a project, writes a deployment, and has its API with types', async (t) => {
  const folder = scratchFolder(t.after.bind(t), consumer);
  await run(folder, 'npm', 'install', await packed());
  await expectWorkingPlayground(t, folder);

  const files = readFiles(path.join(folder, 'node_modules/orrery-playground'));
  const { customElements } = JSON.parse(files['package.json']);
  expect(String(files[customElements])).toContain('orrery-playground');
  expect(String(files['dist/licenses.txt'])).toMatch(/^astro \d.*\n\nMIT License/m);
  expect(String(files['dist/licenses.txt'])).toMatch(/^libavif, [^]*^libaom, [^]*Open Media Patent License/m);
  expect(Object.keys(files).filter((name) => /settings\.json$|\.br$/.test(name))).toEqual([]);
  expect(Object.keys(files).filter((name) => files[name].includes(`${ROOT}/node_modules`))).toEqual([]);

  expect(await run(folder, 'node_modules/.bin/orrery', 'check', 'project')).toBe('1 passed, 0 failed, 0 skipped');

  await run(folder, 'node_modules/.bin/orrery', 'build', '--out=public');
  const settings = JSON.parse(fs.readFileSync(path.join(folder, 'public/__orrery/settings.json'), 'utf8'));
  expect(settings).toEqual({ registry: configuredRegistry() });

  const imports = `console.log(typeof (await import('orrery-playground')).createSandbox,
    typeof (await import('orrery-playground/markdown')).default)`;
  expect(await run(folder, 'node', '--input-type=module', '-e', imports)).toBe('function function');
  const exported = await run(
    folder,
    'node',
    '--input-type=module',
    '-e',
    "console.log(Object.keys(await import('orrery-playground')).join())",
  );
  expect(exported).toBe('OrreryPlayground,OrreryTutorial,createSandbox,default,setSiteUrl');
  await run(folder, path.join(ROOT, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.ts');
});

test('the package installed from git serves the playground', async (t) => {
  const folder = scratchFolder(t.after.bind(t), consumer);
  await run(folder, 'npm', 'install', await offlineClone(scratchFolder(t.after.bind(t))));
  await expectWorkingPlayground(t, folder);
});
