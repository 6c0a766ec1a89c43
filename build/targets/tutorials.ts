import fs from 'node:fs';
import path from 'node:path';
import { writeTutorials } from '../../cli/tutorial/write-tutorials.ts';
import { DIST, ROOT, type Target } from '../target.ts';

const SOURCES = 'examples/tutorials';

export default {
  name: 'tutorials',
  inputs: [SOURCES, 'cli/tutorial', 'web/tutorial/format.ts', 'build/targets/tutorials.ts'],
  outputs: ['dist/tutorials'],
  async build() {
    const folder = path.join(ROOT, SOURCES);
    writeTutorials(
      DIST,
      fs.readdirSync(folder).map((name) => path.join(folder, name)),
    );
    return [];
  },
} satisfies Target;
