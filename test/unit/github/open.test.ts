import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { limits } from '../../../protocol/limits.ts';
import { typedAddress } from '../../../project/github/address.ts';
import { pathOfGistFile } from '../../../project/github/gist.ts';
import { openFromGitHub } from '../../../project/github/open.ts';
import { GitHubMock, hashOf, LFS_POINTER, sized, SUBMODULE, symlink } from '../../support/github-mock.ts';

const INDEX = 'src/pages/index.astro';
const PNG = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 255]);
const site = (text = 'home') => ({ 'astro.config.mjs': 'export default {}', [INDEX]: text });
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, file]) => [`${folder}/${path}`, file]));
const many = (count, file = 'x') => Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at}.txt`, file]));

let github;
beforeEach(async () => void (github = await GitHubMock.start()));
afterEach(() => github.close());

const open = (text, options = {}) =>
  openFromGitHub(typedAddress(text), { fetch: github.fetch, chooseSite: () => expect.unreachable(), ...options });

describe('a repository', () => {
  test('opens at its latest commit with two requests to the API, none of which needs a preflight', async () => {
    const files = { ...site(), 'public/a b#1.png': PNG, 'src/pages/[id].astro': 'é', 'empty.txt': '' };
    const { main } = github.repository('o/r', { main: files });
    const [steps, sent] = [[], new Set()];
    const fetch = (url, init) => (Object.keys(init.headers).forEach((name) => sent.add(name)), github.fetch(url, init));
    expect(await open('o/r', { fetch, onProgress: (step) => steps.push(step) })).toEqual({
      project: { files, title: 'r' },
      origin: { kind: 'github', name: 'o/r', query: `?github=o/r/tree/${main}` },
      notes: [],
    });
    expect(github.apiCalls).toEqual(['repos/o/r/commits/HEAD', `repos/o/r/git/trees/${main}`]);
    expect(github.downloads.filter((path) => path.startsWith(`o/r/${main}/`))).toHaveLength(5);
    expect([...sent]).toEqual(['accept']);
    expect(steps.map(({ done }) => done)).toEqual([undefined, 0, 1, 2, 3, 4, 5]);
  });

  test.for([
    ['tree/fix/deep/name/web', 'slashes', 4],
    ['tree/v2/web', 'tag', 2],
    ['releases/tag/v2', 'tag', 2],
    ['tree/v2/fix/web', 'branch beside the tag', 4],
    ['tree/COMMIT/web', 'tag', 1],
    ['commit/SHORT', 'tag', 2],
  ])('opens %s', async ([page, text, calls]) => {
    const at = (text) => under('web', site(text));
    const { v2 } = github.repository('o/r', {
      main: at('main'),
      'fix/deep/name': at('slashes'),
      v2: at('tag'),
      'v2/fix': at('branch beside the tag'),
    });
    const { project } = await open(`github.com/o/r/${page.replace('COMMIT', v2).replace('SHORT', v2.slice(0, 7))}`);
    expect(project.files).toEqual(site(text));
    expect(github.apiCalls).toHaveLength(calls);
  });

  test('opens the site around a file or an inner folder, with that file in the editor', async () => {
    const files = { ...site(), 'src/components/Card.astro': 'card' };
    const { main } = github.repository('o/r', { main: { ...under('a', site()), ...under('b', files) } });
    const { project, origin } = await open('o/r/blob/main/b/src/components/Card.astro');
    expect(project).toEqual({ files, title: 'b', open: 'src/components/Card.astro' });
    expect(origin.query).toBe(`?github=o/r/tree/${main}/b`);
    expect((await open('o/r/tree/main/b/src')).project.files).toEqual(files);
  });

  test('opens a pull request from a fork, also when the fork is gone', async () => {
    const { fix } = github.repository('fork/r', { fix: site('forked') });
    const kept = { 'pull/2/head': site('kept') };
    const pulls = { 1: { sha: fix, repo: { full_name: 'fork/r' } }, 2: { repo: null } };
    pulls[2].sha = github.repository('o/r', { main: site(), ...kept }, { pulls })['pull/2/head'];
    expect(await open('o/r/pull/1/files')).toMatchObject({
      project: { files: site('forked') },
      origin: { query: `?github=fork/r/tree/${fix}` },
    });
    expect(github.apiCalls).toHaveLength(2);
    expect((await open('o/r/pull/2')).project.files).toEqual(site('kept'));
  });

  test('that has moved opens under its new name', async () => {
    github.repository('new/name', { main: site() }, { formerName: 'o/r' });
    expect(await open('o/r')).toMatchObject({ project: { files: site() }, origin: { name: 'new/name' } });
  });

  test('loses what an import loses, and says what else it cannot hold', async () => {
    const skipped = { 'node_modules/a/astro.config.mjs': sized(2e9), 'dist/index.html': sized(2e9), '.DS_Store': 'x' };
    const special = { 'public/film.mp4': LFS_POINTER, theme: SUBMODULE, 'src/shared': symlink('../../shared') };
    github.repository('o/r', { main: { ...site(), ...skipped, ...special } });
    const { project, notes } = await open('o/r');
    expect(project.files).toEqual(site());
    expect(notes).toEqual([
      expect.stringMatching(/^theme was left out: a submodule.*--recurse-submodules/),
      expect.stringMatching(/^src\/shared was left out: .*symbolic link/),
      'dist/ was left out: it holds build output.',
      expect.stringMatching(/^public\/film.mp4 was left out: .*Git LFS. Download/),
    ]);
  });

  test('without a site opens as it is, and says so', async () => {
    github.repository('o/r', { main: { 'src/pages/index.tsx': 'x' } });
    expect((await open('o/r')).notes).toEqual([expect.stringContaining('No Astro site was found')]);
  });
});

describe('a monorepo', () => {
  test('with several sites asks which to open, and downloads only that', async () => {
    const sites = {
      ...under('a/test/fixtures/x', site()),
      ...under('www', site('www')),
      ...under('docs', { [INDEX]: 'docs' }),
    };
    const { main } = github.repository('o/r', { main: { 'package.json': '{}', ...sites } });
    let offered;
    const { project, origin } = await open('o/r', { chooseSite: async (folders) => (offered = folders)[1] });
    expect(offered).toEqual(['docs', 'www', 'a/test/fixtures/x']);
    expect(project.files).toEqual(site('www'));
    expect(origin.query).toBe(`?github=o/r/tree/${main}/www`);
    expect([github.apiCalls.length, github.downloads.length]).toEqual([2, 2]);
  });

  test('gives its one site the catalog, and says what stays outside', async () => {
    const manifest = JSON.stringify({ dependencies: { astro: 'catalog:', '@o/ui': 'workspace:*' } });
    const root = { 'pnpm-workspace.yaml': 'catalog: {}', 'pnpm-lock.yaml': 'x' };
    github.repository('o/r', { main: { ...root, ...under('apps/web', { ...site(), 'package.json': manifest }) } });
    const { project, notes } = await open('o/r');
    expect(project.files['pnpm-workspace.yaml']).toBe('catalog: {}');
    expect(notes).toEqual([
      expect.stringContaining('takes @o/ui from the monorepo'),
      expect.stringContaining('pnpm-lock.yaml is outside'),
    ]);
  });

  test("of npm does not leave a sibling's name to a stranger in the registry", async () => {
    const dependencies = { ui: '*', '@o/icons': '^1.0.0', published: '^1.0.0', other: '*' };
    const main = {
      'package.json': '{ "workspaces": ["*/*"] }',
      'packages/kit/package.json': '{ "name": "ui" }',
      'packages/icons/package.json': '{ "name": "@o/icons", "private": true }',
      'packages/published/package.json': '{ "name": "published" }',
      ...under('apps/web', { ...site(), 'package.json': JSON.stringify({ dependencies }) }),
    };
    github.repository('o/r', { main });
    const { project, notes } = await open('o/r');
    expect(JSON.parse(project.files['package.json']).dependencies).toEqual({
      ...dependencies,
      ui: 'workspace:*',
      '@o/icons': 'workspace:*',
    });
    expect(notes).toEqual([expect.stringContaining('takes ui, @o/icons from the monorepo')]);
  });

  test('whose list GitHub cuts opens by its folder, and never in part', async () => {
    github.repository('o/r', {
      main: { ...under('a', site()), ...under('big', many(30)), ...under('z/web', site('last')) },
    });
    github.treeLimit = 10;
    expect((await open('o/r/tree/main/z/web')).project.files).toEqual(site('last'));
    expect((await open(`o/r/blob/main/z/web/${INDEX}`)).project.files).toEqual(site('last'));
    await expect(open('o/r')).rejects.toThrow(
      /cut its list of files short. Open only the site’s folder, as in o\/r\/tree\/\w{7}\/a,/,
    );
    await expect(open('o/r/tree/main/big')).rejects.toThrow('big is too large');
  });
});

describe('a failure says what to do', () => {
  test.for([
    ['o/private/tree/main/a/b/c', /o\/private was not found: it is private, or does not exist.*as a zip/],
    [`o/private/tree/${hashOf('x')}`, 'it is private'],
    ['o/private/pull/1', 'it is private'],
    ['o/empty', 'is empty. Push a commit'],
    ['o/r/tree/gone', 'no branch, tag or commit “gone”'],
    [`o/r/commit/${hashOf('x')}`, `has no commit ${hashOf('x').slice(0, 7)}`],
    ['o/r/tree/main/src/typo', 'no folder or file src/typo'],
    ['o/r/tree/main/theme/src', 'theme is a submodule'],
    ['o/r/pull/9', 'no pull request #9'],
    [`gist.github.com/${'0'.repeat(32)}`, 'was not found'],
  ])('for %s', async ([address, message]) => {
    github.repository('o/r', { main: { ...site(), theme: SUBMODULE } });
    github.repository('o/empty', {});
    await expect(open(address)).rejects.toThrow(message);
    expect(github.apiCalls.length).toBeLessThanOrEqual(2);
  });

  test.for([
    [{ 'public/film.mp4': sized(limits.fileBytes + 1) }, 'public/film.mp4 is over the limit of 10 MB a file.'],
    [
      many(6, sized(limits.fileBytes)),
      'over the limit of 50 MB. There are 8 files with 60 MB in all. Open a smaller folder',
    ],
    [many(limits.files), 'more than 5,000 files'],
  ])('for a project past a limit, before any download (%#)', async ([files, message]) => {
    github.repository('o/r', { main: { ...site(), ...files } });
    await expect(open('o/r')).rejects.toThrow(message);
    expect(github.downloads).toEqual([]);
  });

  test('for the hourly limit, with the time at which it ends', async () => {
    github.repository('o/r', { main: site() });
    github.remaining = 1;
    await expect(open('o/r')).rejects.toThrow(/60 requests an hour.*Try again in 25 minutes, at \d+:\d\d.*as a zip/);
    expect(github.apiCalls).toHaveLength(2);
  });

  test.for([
    [{ status: 429, headers: { 'retry-after': 120 } }, /rate limit.*in 2 minutes/, 1],
    [
      { status: 403, body: '{"message":"You have exceeded a secondary rate limit."}' },
      /rate limit.*in a few minutes/,
      1,
    ],
    [{ status: 451, body: '{"message":"Repository access blocked"}' }, '451: Repository access blocked', 1],
    [{ status: 503 }, 'GitHub is having trouble', 2],
  ])('for the answer %j', async ([answer, message, calls]) => {
    github.intercept = () => answer;
    await expect(open('o/r')).rejects.toThrow(message);
    expect(github.apiCalls).toHaveLength(calls);
  });

  test('for a network that is down', async () => {
    await expect(open('o/r', { fetch: () => Promise.reject(new TypeError()) })).rejects.toThrow(
      'Check your connection',
    );
  });
});

describe('downloads', () => {
  beforeEach(() => void github.repository('o/r', { main: { ...site(), ...many(60) } }));
  const isRaw = (url) => url.host.startsWith('raw.');

  test('run a few at a time, and one that fails once is tried again', async () => {
    let failed = false;
    github.intercept = async (url) => {
      await new Promise((resolve) => setTimeout(resolve, 5));
      if (isRaw(url) && !failed) return (failed = { status: 502 });
    };
    expect(Object.keys((await open('o/r')).project.files)).toHaveLength(62);
    expect(github.mostAtOnce).toBeGreaterThan(1);
    expect(github.mostAtOnce).toBeLessThanOrEqual(8);
  });

  test('stop at a rate limit, which names the file', async () => {
    github.intercept = (url) => (isRaw(url) ? { status: 429 } : undefined);
    await expect(open('o/r')).rejects.toThrow(/could not be downloaded. GitHub’s rate limit/);
    expect(github.downloads.length).toBeLessThan(20);
  });

  test('stop when they are cancelled', async () => {
    const cancelling = new AbortController();
    github.intercept = (url) => (isRaw(url) ? new Promise(() => cancelling.abort()) : undefined);
    await expect(open('o/r', { signal: cancelling.signal })).rejects.toMatchObject({ name: 'AbortError' });
    expect(github.downloads.length).toBeLessThanOrEqual(8);
  });

  test('stop when a file is larger than was listed and than the limit', async () => {
    github.intercept = (url) =>
      url.pathname.endsWith(INDEX) ? { status: 200, body: Buffer.alloc(limits.fileBytes + 1) } : undefined;
    await expect(open('o/r')).rejects.toThrow(`${INDEX} could not be downloaded. GitHub sent more than the limit`);
  });
});

describe('a gist', () => {
  const ID = 'ab'.repeat(16);

  test('opens with one request, at its latest revision or an earlier one', async () => {
    const [latest, first] = github.gist(ID, { 'index.astro': 'two' }, { 'index.astro': 'one' });
    expect(await open(ID)).toMatchObject({
      project: { files: { [INDEX]: 'two' } },
      origin: { kind: 'gist', query: `?gist=${ID}/${latest}` },
    });
    expect([github.apiCalls.length, github.downloads.length]).toEqual([1, 0]);
    expect((await open(`gist.github.com/me/${ID}/${first}`)).project.files).toEqual({ [INDEX]: 'one' });
  });

  test('gets its cut and its binary files whole', async () => {
    const long = 'x'.repeat(1024 * 1024 + 5);
    github.gist(ID, { 'long.md': long, 'logo.png': PNG });
    expect((await open(ID)).project.files).toEqual({ 'src/pages/long.md': long, 'public/logo.png': PNG });
  });

  test('is refused if its list is cut, or a file is past the limit', async () => {
    github.gist(ID, many(301));
    await expect(open(ID)).rejects.toThrow(/more than 300 files.*as a zip/);
    github.gist(ID, { 'big.json': sized(limits.fileBytes + 1) });
    await expect(open(ID)).rejects.toThrow('over the limit of 10 MB');
    expect(github.downloads).toEqual([]);
  });

  test('has its files where the others look for them', async () => {
    github.gist(ID, {
      'Base.astro': `import '../site.css'; import { a } from './helper';`,
      'content.config.ts': '',
      'helper.ts': '',
      'index.astro': `import Base from '../layouts/Base.astro';`,
      'package-lock.json': '{}',
      'site.css': '',
    });
    expect(Object.keys((await open(ID)).project.files)).toEqual([
      'src/layouts/Base.astro',
      'src/content.config.ts',
      'src/layouts/helper.ts',
      INDEX,
      'package-lock.json',
      'src/site.css',
    ]);
  });

  test('spells folders in many ways', () => {
    const spelled = ['\\', '|', '%2F', '∕', '__', '--', '-', '_', '.'].map((mark) =>
      ['src', 'pages', 'my-post.md'].join(mark),
    );
    expect(new Set(spelled.map(pathOfGistFile))).toEqual(new Set(['src/pages/my-post.md']));
    expect(['src.content.config.ts', 'src-utils.ts'].map(pathOfGistFile)).toEqual([
      'src/content.config.ts',
      'src/utils.ts',
    ]);
    const plain = ['my-post.md', 'a__b.ts', 'src.ts', 'astro.config.mjs'];
    expect(plain.map(pathOfGistFile)).toEqual(plain);
  });
});
