import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openBackup, writeBackup } from '../../../project/archive/backup.ts';

/** Users keep these zips, so this one must always open. Never replace it. */
const VERSION_1 =
  'UEsDBBQAAAAIAF2xk12KfUA00QAAAD0BAAAPAAAAcHJvamVjdHMvMS5qc29udY/BTsMwEET/Za9EMZEolaICqrj0yJ1yWCduYtW1jb2WQFU+qN/RH2MshLiAT347nhnvmQ7WmUz9mXIaVOTJZGX9aD5azpIC9bSZu8fd9eJc2Chc92nvqaFYtLOD4jb6qbo1Z3N/h+fbl5stLUtDYsUZDJ75cL3AEaLxwL9rEMgyQ1asQxHwT/26XbUdGGgHoV5SMQ2dwlizdbFuhCisscPrP+FvKE92sr5+9AgFzsnKXDSsnk81iVWF92LSJ+jpW36oU6xS4shiYOvWt79n+QJQSwMEFAAAAAgAXbGTXTOaMHEPAAAADQAAABQAAABvcnJlcnktcHJvamVjdHMuanNvbqtWKkstKs7Mz1OyMqwFAFBLAQIUAxQAAAAIAF2xk12KfUA00QAAAD0BAAAPAAAAAAAAAAAAAACAAQAAAABwcm9qZWN0cy8xLmpzb25QSwECFAMUAAAACABdsZNdM5owcQ8AAAANAAAAFAAAAAAAAAAAAAAAgAH+AAAAb3JyZXJ5LXByb2plY3RzLmpzb25QSwUGAAAAAAIAAgB/AAAAPwEAAAAA';

const readAll = async (zip) => Promise.all((await openBackup(zip)).map(({ read }) => read().catch(String)));

function zipOf(entries, manifest = { version: 1 }) {
  const all = Object.entries({ 'orrery-projects.json': manifest, ...entries });
  const bytes = all.map(([name, json]) => [name, strToU8(typeof json === 'string' ? json : JSON.stringify(json))]);
  return new File([zipSync(Object.fromEntries(bytes), { level: 0 })], 'all.zip');
}

const cafe = {
  files: { 'src/pages/index.astro': '<h1>Héllo</h1>\r\n', 'public/a.png': Uint8Array.of(0, 255, 128) },
  details: {
    title: 'Café',
    open: 'src/pages/index.astro',
    path: '/about',
    astro: '7.5.1',
    strict: true,
    mode: 'build',
    tabs: ['src/pages/index.astro'],
    origin: { kind: 'github', name: 'a/b', query: '?github=a/b' },
    trusted: false,
  },
  updated: 1_700_000_000_000,
};

test('a zip of version 1 opens whole', async () => {
  expect(await readAll(new File([Buffer.from(VERSION_1, 'base64')], 'all.zip'))).toEqual([cafe]);
});

test('projects come back as they were, with odd text, empty files and the same title', async () => {
  const files = { 'a.txt': '\ufeff\0\ud800', constructor: '', 'b.bin': new Uint8Array(), 'c.txt': Uint8Array.of(65) };
  const projects = [cafe, { ...cafe, files, details: { ...cafe.details, tabs: [] } }];
  expect(await readAll(await writeBackup(projects))).toEqual(projects);
});

test('a zip cannot make a project trusted, choose its id, or break the list of projects', async () => {
  const claims = { id: 'a', trusted: true, source: 'x', tabs: ['a', 'a', 1, 'b'], origin: { kind: 'constructor' } };
  const [{ details, updated }] = await readAll(
    zipOf({ 'projects/1.json': { files: { a: '' }, ...claims, updated: 1e99 } }),
  );
  expect(details).toEqual({ trusted: false, tabs: ['a'], unpinned: true, origin: { kind: 'import' } });
  expect(updated).toBeLessThanOrEqual(Date.now());
});

test('a bad project does not keep the others from being read', async () => {
  const many = Object.fromEntries(Array.from({ length: 5001 }, (_, name) => [name, '']));
  const projects = ['{', { files: { '../a': '' } }, { files: many }, null, { files: { a: 'fine' } }];
  const zip = zipOf(Object.fromEntries(projects.map((json, index) => [`projects/${index}.json`, json])));
  expect(await readAll(zip)).toMatchObject([
    expect.stringContaining('not JSON'),
    expect.stringContaining('"../a"'),
    expect.stringContaining('more than 5,000 files'),
    expect.stringContaining('no "files"'),
    { files: { a: 'fine' } },
  ]);
});

test('a zip that is newer, damaged or too large is refused, and any other zip is not this format', async () => {
  await expect(openBackup(zipOf({}, { version: 2 }))).rejects.toThrow('newer version');
  await expect(openBackup(zipOf({}, '<html>'))).rejects.toThrow('all.zip is damaged');
  const many = Object.fromEntries(Array.from({ length: 2001 }, (_, name) => [`projects/${name}.json`, '']));
  await expect(openBackup(zipOf(many))).rejects.toThrow('at most 2,000');
  expect(await openBackup(new File([zipSync({ 'package.json': strToU8('{}') })], 'one.zip'))).toBeUndefined();
});
