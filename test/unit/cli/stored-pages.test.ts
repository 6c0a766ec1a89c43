/** @module-tag end-to-end */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unified } from '@astrojs/markdown-remark';
import { satteri } from '@astrojs/markdown-satteri';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ROOT } from '../../../build/target.ts';
import { remarkOrrery, satteriOrrery } from '../../../markdown-plugin/index.ts';
import { isPageOf } from '../../../project/stored/format.ts';
import { tutorialFromJson } from '../../../project/tutorial/lessons.ts';
import { scratchFolder } from '../../support/scratch.ts';

const INDEX = 'src/pages/index.astro';
const registry = 'http://127.0.0.1:9/';

test("orrery build stores a lesson's first page, and names each lesson whose page it cannot store", () => {
  const pages = {
    '1-good': '<h1>{6 * 7}</h1>',
    '2-throws': '---\nthrow new Error("Aground");\n---',
    '3-redirects': '---\nreturn Astro.redirect("/away");\n---',
    '4-hangs': '---\nwhile (true);\n---',
    '5-large': '<p>{"x".repeat(3e6)}</p>',
  };
  const lessons = Object.entries(pages).flatMap(([folder, code]) => [
    [`own/${folder}/lesson.md`, '---\ntitle: Lesson\n---\nText'],
    [`own/${folder}/start/${INDEX}`, code],
  ]);
  const cwd = scratchFolder(onTestFinished, { 'own/tutorial.yaml': 'title: Own', ...Object.fromEntries(lessons) });
  const args = [path.join(ROOT, 'lib/cli.js'), 'build', '--out=out', '--tutorial=own', `--registry=${registry}`];
  const build = (...more) =>
    spawnSync(process.execPath, [...args, ...more], { cwd, encoding: 'utf8', env: { ORRERY_COMPRESS: '0' } });
  const built = pathToFileURL(path.join(cwd, 'out/tutorials/own.json'));
  const read = (address) => JSON.parse(fs.readFileSync(new URL(address, built), 'utf8'));

  const { status, stderr } = build();
  expect(status).toBe(0);
  expect(stderr.trim().split('\n')).toEqual([
    `warning: own/2-throws/lesson.md: Its first page is not stored. Aground (${INDEX}:2:7)`,
    'warning: own/3-redirects/lesson.md: Its first page is not stored. / redirects to /away.',
    expect.stringMatching(/4-hangs\/lesson\.md: .* without a pause/),
    expect.stringMatching(/5-large\/lesson\.md: .* over the limit of 2 MB/),
  ]);
  const [good, ...others] = tutorialFromJson(read('')).lessons;
  expect(isPageOf({ files: good.start }, read(good.stored))).toBe(true);
  expect(read(good.stored).html).toContain('<h1>42</h1>');
  expect(others.map(({ stored }) => read(stored))).toEqual([null, null, null, null]);
  expect(read('../stored/examples/starter.json').html).toContain('<h1');

  expect(build('--no-stored-pages')).toMatchObject({ status: 0, stderr: '' });
  expect(read(good.stored)).toBeNull();
});

test("the Markdown plugin keeps a page between builds, and warns with a failing fence's true line", async () => {
  const fences = ['<p>{Math.random()}</p>', '---\nthrow new Error("Aground");\n---'];
  const body = fences.map((code) => `\`\`\`astro playground\n${code}\n\`\`\`\n`).join('\n');
  const folder = scratchFolder(onTestFinished, { 'post.md': `---\ntitle: Post\n---\n${body}` });
  const file = path.join(folder, 'post.md');
  const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  const options = { storePages: true, cacheDir: folder, registry };

  const pages = [];
  for (const processor of [
    satteri({ mdastPlugins: [satteriOrrery(options)] }),
    unified({ remarkPlugins: [[remarkOrrery, options]] }),
  ]) {
    const renderer = await processor.createRenderer({ syntaxHighlight: false });
    const { code } = await renderer.render(body, { fileURL: pathToFileURL(file) });
    expect(code.match(/ stored=/g)).toHaveLength(1);
    pages.push(/0\.\d{6,}/.exec(code)[0]);
  }
  expect(pages[1]).toBe(pages[0]);
  const warning = `warning: ${file}:10: The embed's first page is not stored. Aground`;
  expect(warnings.mock.calls.flat()).toEqual([warning, warning]);
});
