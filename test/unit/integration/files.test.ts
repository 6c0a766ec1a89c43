import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DIST, ROOT } from '../../../build/target.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { embeddableFiles, filesFor } from '../../../integration/own-site/files.ts';
import { EmbedLedger } from '../../../integration/own-site/ledger.ts';
import { usageOf } from '../../../integration/own-site/usage.ts';
import { findCases, readCase } from '../../conformance/runner/case.mjs';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

const embedOf = (files, options = {}) => ({
  options,
  switches: {},
  files: Object.entries(files).map(([file, content]) => ({ content, options: { file } })),
});
const PLAIN = { 'src/pages/index.astro': '<h1>Hi</h1><style>@media print { h1 { color: red } }</style>' };
const shippedFor = (files, options?) => filesFor(DIST, [usageOf(embedOf(files, options))]);

test('an .astro-only embed needs at most 300 files and 30 MB, with type help', async () => {
  const files = await shippedFor(PLAIN);
  expect(files).toEqual(expect.arrayContaining(['editor/typescript/worker.js', 'editor/types/astro.json']));
  expect(files.length).toBeLessThan(300);
  expect(files.reduce((sum, file) => sum + fs.statSync(path.join(DIST, file)).size, 0)).toBeLessThan(30e6);
});

test('the exact engine is shipped only for an embed that asks for it', async () => {
  const { exact } = JSON.parse(fs.readFileSync(path.join(DIST, '__orrery/engine.json'), 'utf8'));
  expect(await shippedFor(PLAIN)).not.toContain(`__orrery/assets/${exact}`);
  expect(await shippedFor(PLAIN, { engine: 'exact' })).toEqual(
    expect.arrayContaining([`__orrery/assets/${exact}`, '__orrery/host-isolated.html']),
  );
});

test("the host frame is the only page that an author's site can get", () => {
  const read = (file) => fs.readFileSync(path.join(DIST, file), 'utf8');
  const pages = embeddableFiles(DIST).filter((file) => /\.(html|svg|xml)$/.test(file));
  expect(new Set(pages.map(read))).toEqual(new Set([read('__orrery/host.html')]));
});

test('notes outlive a build, and go when their file changes', () => {
  const folder = scratchFolder(onTestFinished, { 'a.md': 'a', 'b.md': 'b' });
  const open = () => new EmbedLedger(path.join(folder, 'cache'), DIST);
  const first = open();
  for (const name of ['a.md', 'b.md']) first.note(embedOf({ [name]: '' }), path.join(folder, name));
  writeFiles(folder, { 'a.md': 'edited' });
  expect(open().usages()).toEqual([expect.stringContaining('b.md')]);
  expect(open().version).toBe(first.version);
  fs.rmSync(path.join(folder, 'cache'), { recursive: true });
  expect(open().version).not.toBe(first.version);
});

test.for([
  'core-slots',
  'assets-css-modules',
  'assets-image-components',
  'assets-sass',
  'content-tag-pagination',
  'content-code-blocks',
  'content-import-meta-glob',
  'islands-five-frameworks',
])('%s runs on the files that are chosen for it', { tags: ['end-to-end'] }, async (name) => {
  const { product: files, steps } = findCases([name])
    .map(readCase)
    .find((found) => found.name === name);
  const folder = scratchFolder(onTestFinished, { 'package.json': '{ "type": "module" }' });
  fs.symlinkSync(path.join(ROOT, 'lib'), path.join(folder, 'lib'));
  // Node finds the engine through this file, and a browser through the host frame.
  for (const file of [...(await shippedFor(files)), '__orrery/engine.json'])
    fs.cpSync(path.join(DIST, file), path.join(folder, 'dist', file));

  const project = await openProject({ deployment: path.join(folder, 'dist'), files, registry: 'http://127.0.0.1:1/' });
  onTestFinished(() => project.close());
  const [start] = steps.flatMap((step) => /^[a-z]+ (\/\S*)/.exec(step)?.[1] ?? []);
  const { status, problem } = await project.request(start);
  expect({ status, problem }).toEqual({ status: 200, problem: undefined });
});
