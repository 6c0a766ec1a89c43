import fs from 'node:fs';
import path from 'node:path';
import { configuredRegistry } from '../../headless/registry.ts';
import { projectFromJson } from '../../project/project.ts';
import { STORED_FOLDER, storedExample } from '../../project/stored/addresses.ts';
import { DIST, IS_DEV, ROOT, type Target } from '../target.ts';
import examples, { gallery } from './examples.ts';
import tutorials, { tutorialFolders } from './tutorials.ts';

/**
 * Stores the first page of each example and lesson. It runs the engine, so it comes after the targets that build that.
 * The engine is no input, though: a page is Astro's output for the files, and the lock file says which Astro that is.
 * A development build stores nothing.
 */
export default {
  name: 'stored',
  inputs: [
    'build/targets/stored.ts',
    'cli/write-stored-pages.ts',
    'headless/stored',
    'project/http/readable-text.ts',
    'project/stored/addresses.ts',
    'project/stored/format.ts',
    ...examples.inputs,
    ...tutorials.inputs,
  ],
  outputs: [`dist/${STORED_FOLDER}`],
  async build() {
    const { pageStore } = await import('../../headless/stored/page-store.ts');
    const { firstPagesOfTutorial, writeStoredPages } = await import('../../cli/write-stored-pages.ts');
    const pages = [
      ...gallery.map(({ name, dependsOnReader }) => ({
        dependsOnReader,
        project: projectFromJson(JSON.parse(fs.readFileSync(path.join(DIST, 'examples', `${name}.json`), 'utf8'))),
        file: storedExample(name),
        source: path.join(ROOT, 'examples', name),
      })),
      ...tutorialFolders().flatMap(firstPagesOfTutorial),
    ].map((page) => ({ ...page, source: path.relative(ROOT, page.source) }));
    const store = IS_DEV ? undefined : pageStore({ deployment: DIST, registry: configuredRegistry() });
    await writeStoredPages(DIST, pages, store);
    return [];
  },
} satisfies Target;
