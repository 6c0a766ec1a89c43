import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../build/target.ts';
import { gallery, pinned } from '../../build/targets/examples.ts';
import { readProject } from '../../cli/read-project.ts';
import own from '../../package.json' with { type: 'json' };
import { runnableFiles } from '../../project/archive/runnable.ts';
import { realBuild } from '../support/real-astro.ts';
import { readFiles } from '../support/scratch.ts';

/** For each example, files or folders that real Astro must build and something that each must hold. */
const built = {
  starter: { server: 'Good evening' },
  scratch: { 'index.html': 'Hello, world!' },
  blog: {
    'posts/ridge-at-dawn/index.html': '117 minutes',
    'posts/2/index.html': 'Page 2 of 2',
    'tags/hills/2/index.html': 'The green way',
    'index.html': '.webp',
    'rss.xml': 'https://field-notes.example/posts/low-tide/',
  },
  tailwind: { 'index.html': '<em>Less</em> than you think' },
  frameworks: { 'index.html': /(<astro-island[^]*){5}/ },
  calculators: { 'index.html': /(class="calculator"[^]*){2}/ },
  'view-transitions': { 'pigments/umber/index.html': 'Next: Ochre' },
  'login-guard': { 'client/index.html': '/_server-islands/Greeting', server: '/api/books' },
  locales: { server: 'Horarios' },
};

test('the gallery lists every example', () => {
  const folders = fs.readdirSync(path.join(ROOT, 'examples'));
  const projects = folders.filter((name) => fs.existsSync(path.join(ROOT, 'examples', name, 'package.json')));
  expect(gallery.map(({ name }) => name).sort()).toEqual(projects.sort());
});

describe.for(gallery.map(({ name }) => name))('the %s example', async (name) => {
  const { project } = await readProject(path.join(ROOT, 'examples', name));

  test('declares every package it uses, at the version that the playground runs', () => {
    expect(runnableFiles(project)['package.json']).toBe(project.files['package.json']);
    const { dependencies, devDependencies } = JSON.parse(pinned(project.files['package.json']));
    expect(own.devDependencies).toMatchObject({ ...dependencies, ...devDependencies });
  });

  test('builds under real Astro without a warning', { tags: ['end-to-end'] }, async () => {
    const { dist, log } = await realBuild(project.files);
    expect(log).not.toMatch(/\[(WARN|ERROR)\]/);
    const output = Object.entries(readFiles(dist));
    for (const [start, expected] of Object.entries(built[name])) {
      const found = output.some(([file, bytes]) => file.startsWith(start) && String(bytes).match(expected));
      expect(found, `${start} holds ${expected}`).toBe(true);
    }
  });
});
