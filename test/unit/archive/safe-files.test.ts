import sdk from '@stackblitz/sdk';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { NodeRun } from '../../../web/app/node/node-run.ts';
import { openInStackBlitz } from '../../../web/app/node/stackblitz.ts';
import { openBackup, writeBackup } from '../../../project/archive/backup.ts';
import { exportProject, zipFolder } from '../../../project/archive/export.ts';
import { safeForDisk } from '../../../project/archive/safe-files.ts';

vi.mock('@stackblitz/sdk', () => ({ default: { openProject: vi.fn() } }));

const mount = vi.hoisted(() => vi.fn().mockRejectedValue(new Error('The test ends here.')));
vi.mock('@webcontainer/api', () => ({ configureAPIKey() {}, WebContainer: { boot: () => ({ on() {}, mount }) } }));

const filesOf = (paths, content = 'x') => Object.fromEntries(paths.map((path) => [path, content]));

const innocent = filesOf([
  ...['package.json', '.gitignore', '.gitattributes', '.github/a.yml', 'a.git/b', 'git/config', 'src/config'],
  ...['src/head', 'src/hooks/a.ts', 'src/refs/a.ts', 'lib/objects/a', 'lib/refs/a', 'lib/Head.astro'],
]);

test.for([
  ...['.git/config', '.GiT/hooks/a', 'a/b/.git/config', '.git', 'a/.git', '.git./config', '.git . /config'],
  ...['GIT~1/config', 'git~2 /config', '.git::$INDEX_ALLOCATION/config', '.g\u200cit/config', '\ufeff.GIT\u202e/a'],
  'a\\.git\\config',
])('%j is left out, and named', (path) => {
  const notes = [];
  expect(safeForDisk({ ...innocent, [path]: 'x' }, notes)).toEqual(innocent);
  expect(notes).toEqual([expect.stringContaining(`${path} was left out`)]);
});

test.for([
  filesOf(['HEAD', 'config', 'objects/a', 'refs/heads/a', 'hooks/post-checkout', 'packed-refs']),
  filesOf(['Sub/head', 'sub/CONFIG', 'SUB./Objects/a', 'sub/ref\u017f/a']),
  filesOf(['sub/HEAD.', 'sub/objects', 'sub/refs']),
  filesOf(['sub/HEAD', 'sub/commondir', 'sub/config.worktree']),
  { HEAD: new TextEncoder().encode('ref:\trefs/heads/a'), config: 'x' },
  { 'sub/HEAD': 'a'.repeat(40) },
])('the bare repository %j is left out', (repository) => {
  expect(safeForDisk({ ...innocent, ...repository })).toEqual(innocent);
});

test('the zips, the backup and StackBlitz all go through the filter', async () => {
  const files = { 'package.json': '{ broken', '.git/config': 'x', HEAD: 'ref: refs/heads/a' };
  const notes = [];
  const namesIn = async (zip) => Object.keys(unzipSync(new Uint8Array(await zip.arrayBuffer())));
  expect(await namesIn(exportProject({ files, title: 'a' }, notes))).toEqual(['a/package.json']);
  expect(await namesIn(zipFolder('dist', files, notes))).toEqual(['dist/package.json']);
  const details = { title: 'Demo', origin: { kind: 'import' } };
  const [entry] = await openBackup(await writeBackup([{ files, details, updated: 0 }], notes));
  expect(Object.keys((await entry.read()).files)).toEqual(['package.json']);
  expect(notes).toEqual(Array(3).fill(expect.stringContaining('.git/config, HEAD were left out')));
  openInStackBlitz({ files });
  expect(Object.keys(vi.mocked(sdk.openProject).mock.calls[0][0].files)).toEqual(['package.json']);
});

test('Run on Node goes through it too, and its output says so', async () => {
  vi.stubGlobal('location', { hostname: 'localhost' });
  const run = new NodeRun({ files: { 'package.json': '{ broken', '.git/config': 'x' } });
  await run.start();
  vi.unstubAllGlobals();
  expect(Object.keys(mount.mock.calls[0][0])).toEqual(['package.json']);
  expect(run.output.text).toContain('.git/config was left out');
});
