import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { limits } from '../../../protocol/limits.ts';
import { importProject } from '../../../web/app/projects/read-dropped.ts';

const page = { 'src/pages/index.astro': '<h1>Hi</h1>' };
const under = (prefix, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [prefix + path, text]));
const zipBytes = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([k, v]) => [k, typeof v === 'string' ? strToU8(v) : v]))),
  );
const importZip = (files) => importProject([new File([Buffer.isBuffer(files) ? files : zipBytes(files)], 'Site.zip')]);

/** A zip of one file whose headers state another size than it has. */
function withStatedSize(content, size) {
  const zip = zipBytes({ 'src/big.txt': content });
  zip.writeUInt32LE(size, 22);
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

test('a zip from a Mac loses its wrapping folder, its clutter and its build output', async () => {
  const { project, whole, notes } = await importZip({
    ...under('my site/', { ...page, '.DS_Store': 'x', 'node_modules/a/index.js': 'x', '.git/HEAD': 'x' }),
    ...under('my site/', { 'dist/index.html': 'x', '.astro/types.d.ts': 'x', 'src/cafe\u0301.md': 'é', 'empty/': '' }),
    '__MACOSX/my site/._src': 'x',
  });
  expect(project).toEqual({ title: 'my site', files: { ...page, 'src/caf\u00e9.md': 'é' } });
  expect(whole).toBe(true);
  expect(notes).toEqual(['dist/ was left out: it holds build output.']);
});

test.for([
  ['backslashes', { 'site\\': '', 'site\\src\\pages\\index.astro': '<h1>Hi</h1>' }, 'site'],
  ['nothing but src', page, 'Site'],
  ['two wrapping folders', under('a/b/', page), 'b'],
  ['paths that start with a dot', under('./', page), 'Site'],
])('a zip with %s gives the same project', async ([, files, title]) => {
  expect((await importZip(files)).project).toEqual({ files: page, title });
});

test('a wrapping folder may itself be called src', async () => {
  const files = { ...page, 'package.json': '{}' };
  expect((await importZip(under('src/', files))).project.files).toEqual(files);
});

test('paths that leave the project or collide are left out by name', async () => {
  const { project, notes } = await importZip({ ...page, '../evil': 'x', 'C:/evil': 'x', 'src/pages': 'x' });
  expect(project.files).toEqual(page);
  expect(notes).toEqual([
    '"../evil" was left out: its path contains "..".',
    '"C:/evil" was left out: its path is absolute.',
    '"src/pages" was left out: its path is already taken.',
  ]);
});

test('loose files keep their names and are not a whole project', async () => {
  const png = Uint8Array.of(0x89, 0x50, 0, 1);
  const { project, whole } = await importProject([new File([png], 'a.png'), new File(['<p/>'], 'Card.astro')]);
  expect(project.files).toEqual({ 'a.png': png, 'Card.astro': '<p/>' });
  expect(whole).toBe(false);
});

test('a dropped folder is read in batches, and its node_modules is never opened', async () => {
  const file = (name) => ({ name, file: (done) => done(new File([name], name)) });
  const folder = (name, children) => ({
    name,
    isDirectory: true,
    createReader: () => ({ readEntries: (done) => done(children.splice(0, 100)) }),
  });
  const packages = [file('a.js')];
  const pages = Array.from({ length: 150 }, (_, n) => file(`${n}.md`));
  const { project } = await importProject([folder('site', [folder('node_modules', packages), folder('src', pages)])]);
  expect(Object.keys(project.files)).toHaveLength(150);
  expect(project.files['src/149.md']).toBe('149.md');
  expect(packages).toHaveLength(1);
});

test('limits are checked against stated sizes, before anything is inflated', async () => {
  await expect(importZip(withStatedSize('small', limits.fileBytes + 1))).rejects.toThrow(
    'src/big.txt is over the limit of 10 MB a file.',
  );
  const many = Object.fromEntries(Array.from({ length: limits.files + 1 }, (_, n) => [`src/${n}`, '']));
  await expect(importZip(many)).rejects.toThrow('more than 5,000 files');
  expect((await importZip({ ...page, ...under('node_modules/', many) })).project.files).toEqual(page);
  const heavy = [1, 2, 3, 4, 5, 6].map((n) => new File([new Uint8Array(limits.fileBytes)], `${n}.bin`));
  await expect(importProject(heavy)).rejects.toThrow('over the limit of 50 MB');
});

test('inflating stops at the stated size, and a file that falls short of it is refused too', async () => {
  const zeros = new Uint8Array(1_000_000);
  await expect(importZip(withStatedSize(zeros, 100))).rejects.toThrow(
    'src/big.txt could not be read: it does not have the size that the zip states.',
  );
  await expect(importZip(withStatedSize(zeros, 2_000_000))).rejects.toThrow('src/big.txt could not be read');
});

test('broken, locked and empty zips each get their own message', async () => {
  await expect(importZip(zipBytes(page).subarray(0, 60))).rejects.toThrow('Site.zip is not a zip file, or it is cut');
  await expect(importZip({ '__MACOSX/._a': 'x' })).rejects.toThrow('There are no project files');

  const flipped = zipBytes(page);
  flipped[55] ^= 1;
  await expect(importZip(flipped)).rejects.toThrow('src/pages/index.astro could not be read');

  const locked = zipBytes(page);
  locked[6] |= 1;
  locked[locked.lastIndexOf('PK\x01\x02') + 8] |= 1;
  await expect(importZip(locked)).rejects.toThrow('the zip has a password');
});
