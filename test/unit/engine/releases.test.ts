import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { ASTRO_VERSION } from '../../../protocol/astro-version.ts';
import { astroBuild, registryWith } from '../../support/astro-builds.ts';

const NO_REGISTRY = 'http://127.0.0.1:1/';
const MAJOR = parseInt(ASTRO_VERSION);
const [NEWER, NEWEST, WITHOUT_REQUEST, PARTLY_FITTING, CHANGED_APP] = [90, 99, 80, 81, 82].map(
  (minor) => `${MAJOR}.${minor}.0`,
);

const asking = (range, locked) => ({
  'src/pages/index.astro': '<p>{Astro.generator}</p>',
  'package.json': JSON.stringify({ dependencies: { astro: range } }),
  ...(locked && { 'package-lock.json': JSON.stringify({ packages: { 'node_modules/astro': { version: locked } } }) }),
});

async function open(files, options) {
  const project = await openProject({ deployment: DIST, registry: NO_REGISTRY, files, ...options });
  onTestFinished(project.close);
  const text = async (path = '/') => new TextDecoder().decode((await project.request(path)).body);
  const generator = async () => /Astro v([^<]+)/.exec(await text())?.[1];
  const warnings = () => project.problems().map(({ severity, message }) => `${severity}: ${message}`);
  return { ...project, text, generator, warnings };
}

describe('without a registry', () => {
  test('the bundled release runs whenever it fits the range, and no warning is given', async () => {
    const project = await open(asking(`>=6 <${MAJOR + 1}`));
    expect(await project.generator()).toBe(ASTRO_VERSION);
    expect(project.release()).toEqual({ version: ASTRO_VERSION, id: ASTRO_VERSION });
    expect(project.warnings()).toEqual([]);
  });

  test('the bundled release runs in place of another, with a warning that outlasts edits', async () => {
    const project = await open(asking('7.1.6'));
    expect(await project.generator()).toBe(ASTRO_VERSION);
    await project.write({ 'astro.config.mjs': 'export default {};' });
    await project.text();
    expect(project.release().insteadOf).toBe('7.1.6');
    expect(project.problems()).toMatchObject([
      {
        severity: 'warning',
        retry: true,
        location: { file: 'package.json' },
        message: expect.stringMatching(/asks for astro 7\.1\.6.*cannot be reached/),
      },
    ]);
  });

  test.each([
    ['its range', {}, 'fore</b> <i>aft'],
    ['a link that recorded the bundled release', { astro: ASTRO_VERSION }, 'fore</b> <i>aft'],
    ['strict mode, which turns the defaults off', { strict: true }, 'fore</b><i>aft'],
  ])('a project for Astro 5 is warned about, and gets white space by %s', async (_, options, expected) => {
    const project = await open(
      { ...asking('^5.0.0'), 'src/pages/index.astro': '<p><b>fore</b>\n<i>aft</i></p>' },
      options,
    );
    expect((await project.text()).replace(/\s+/g, ' ')).toContain(expected);
    expect(project.warnings()).toEqual([expect.stringContaining('asks for astro ^5.0.0')]);
  });
});

describe('releases that were published after Orrery was built', { tags: ['end-to-end'] }, () => {
  let registry, builds;
  beforeAll(async () => {
    builds = {
      [WITHOUT_REQUEST]: await astroBuild(WITHOUT_REQUEST, (files) => delete files['dist/core/request.js']),
      [PARTLY_FITTING]: await astroBuild(PARTLY_FITTING, (files) => {
        delete files['dist/content/content-layer.js'];
        files['dist/virtual-modules/container.js'] += `import 'virtual:astro:novelty';`;
      }),
      [CHANGED_APP]: await astroBuild(CHANGED_APP, (files) => {
        files['dist/core/app/dev-facade.js'] += 'DevFacadeApp.prototype.devMatch = ({ url }) => url.pathname;';
      }),
      [NEWER]: await astroBuild(NEWER),
      [NEWEST]: await astroBuild(NEWEST),
    };
    registry = await registryWith(builds);
  }, 120_000);
  afterAll(() => registry?.close());
  const openWith = (files, options) => open(files, { registry: registry.url, ...options });

  test('the lock wins over the range, and an edit to either chooses again', async () => {
    const project = await openWith(asking(`^${MAJOR}`, NEWER));
    expect(await project.generator()).toBe(NEWER);
    expect(project.warnings()).toEqual([]);
    await project.write({ 'package.json': '{ "dependencies": { "astro": ' });
    await project.text();
    expect(project.release().version).toBe(NEWER);
    await project.write({ ...asking(`>${NEWER}`) });
    expect(await project.generator()).toBe(NEWEST);
    await project.write({ ...asking(`^${MAJOR}`), 'package-lock.json': null });
    expect(await project.generator()).toBe(ASTRO_VERSION);
  });

  test('a build on a downloaded release warns that it is not that release’s own, and offers the exact engine', async () => {
    const project = await openWith(asking(NEWER), { mode: 'build' });
    expect(await project.generator()).toBe(NEWER);
    expect(project.problems()).toMatchObject([
      { message: expect.stringContaining(`build of Astro ${NEWER}`), engine: 'exact' },
    ]);
  });

  test('the option wins over the lock, and may be a tag', async () => {
    const project = await openWith(asking(`^${MAJOR}`, NEWER), { astro: 'latest' });
    expect(await project.generator()).toBe(NEWEST);
    expect(project.release()).toEqual({ version: NEWEST, id: NEWEST });
  });

  test('a locked release that the registry lacks is replaced, with a warning', async () => {
    const project = await openWith(asking(`^${MAJOR}`, `${MAJOR}.77.0`));
    expect(await project.generator()).toBe(ASTRO_VERSION);
    expect(project.warnings()).toEqual([expect.stringContaining(`${MAJOR}.77.0, which the registry does not have`)]);
  });

  test('a release that lacks a module that every site needs is passed over, by name', async () => {
    const project = await openWith(asking(WITHOUT_REQUEST));
    expect(await project.generator()).toBe(ASTRO_VERSION);
    expect(project.warnings()).toEqual([
      expect.stringMatching(/does not fit.*createRequest in astro\/dist\/core\/request\.js/),
    ]);
  });

  test('a release that has every export, but expects something else of one, is passed over', async () => {
    const project = await openWith(asking(CHANGED_APP));
    expect(await project.generator()).toBe(ASTRO_VERSION);
    expect(project.warnings()).toEqual([expect.stringContaining('does not fit')]);
  });

  test.each([
    ['ContentLayer', { 'src/content.config.ts': 'export const collections = {};' }],
    [
      'virtual:astro:novelty',
      { 'src/middleware.js': `import 'astro:container'; export const onRequest = (_, next) => next();` },
    ],
  ])('a running release is given up when an edit needs %s, which does not fit', async (name, edit) => {
    const project = await openWith(asking(PARTLY_FITTING));
    expect(await project.generator()).toBe(PARTLY_FITTING);
    await project.write(edit);
    expect(await project.generator()).toBe(ASTRO_VERSION);
    expect(project.release().insteadOf).toBe(PARTLY_FITTING);
    expect(project.warnings()).toEqual([expect.stringContaining(name)]);
  });

  test("a tarball's URL on another host runs only if it is allowed", async () => {
    const elsewhere = await registryWith(builds);
    onTestFinished(elsewhere.close);
    const url = `${elsewhere.url}astro/-/astro-${NEWER}.tgz`;
    const refused = await openWith(asking(url), { allowedTarballs: [] });
    expect(await refused.generator()).toBe(ASTRO_VERSION);
    expect(elsewhere.requests).toEqual([]);
    const allowed = await openWith(asking(url));
    expect(await allowed.generator()).toBe(NEWER);
    expect(allowed.release()).toEqual({ version: NEWER, id: url });
  });
});
