import fs from 'node:fs';
import path from 'node:path';
import { writeTutorials } from '../../cli/tutorial/write-tutorials.ts';
import { DIST, ROOT, type Target } from '../target.ts';

const SOURCES = 'examples/tutorials';

export const tutorialFolders = (): string[] =>
  fs.readdirSync(path.join(ROOT, SOURCES)).map((name) => path.join(ROOT, SOURCES, name));

export default {
  name: 'tutorials',
  inputs: [SOURCES, 'cli/tutorial', 'project/stored/addresses.ts', 'project/tutorial', 'build/targets/tutorials.ts'],
  outputs: ['dist/tutorials'],
  async build() {
    writeTutorials(DIST, tutorialFolders());
    return [];
  },
} satisfies Target;
