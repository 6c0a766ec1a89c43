import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DIST } from '../../../build/target.ts';
import { selectElements } from '../../../cli/check/select-elements.ts';
import { compileTutorial } from '../../../cli/tutorial/compile-tutorial.ts';
import { openProject } from '../../../compiler-wasm/entries/node/open-project.ts';
import { changesBetween, withChanges } from '../../../project/changes.ts';
import { runRequestCheck } from '../../../project/tutorial/checks.ts';
import { tutorialFromJson } from '../../../project/tutorial/lessons.ts';
import { Progress } from '../../../web/tutorial/progress.ts';
import { answers } from './learn-astro-answers.ts';

const { lessons } = tutorialFromJson(compileTutorial('examples/tutorials/learn-astro'));

/** What a reader who solved every lesson had stored, before the club's site had a theme. */
const stored = fs.readFileSync(new URL('fixtures/unthemed-progress.json', import.meta.url), 'utf8');
const oldProgress = new Progress('learn-astro', () => ({ getItem: () => stored }));

/** These look at styles or at what a script did, so the browser tests try them in a browser. */
const needsBrowser = ({ styles, element }) => styles || ['time', 'astro-island:not([ssr]) button'].includes(element);

describe('a lesson of Learn Astro', { tags: ['end-to-end'] }, () => {
  let project;
  let written = lessons[0].start;
  beforeAll(async () => {
    project = await openProject({ deployment: DIST, registry: 'http://127.0.0.1:1/', files: written });
  }, 60_000);
  afterAll(() => project.close());

  /** The numbers of the checks that fail. None may fail merely because the project is broken. */
  async function failing({ checks, path = '/' }, files) {
    await project.write(changesBetween(written, files));
    written = files;
    const numbers = [];
    for (const [index, check] of checks.entries()) {
      if (needsBrowser(check)) continue;
      const { found } = await runRequestCheck({ request: path, ...check }, project, selectElements);
      expect(found ?? '').not.toMatch(/answered 500|could not run/);
      if (found) numbers.push(index + 1);
    }
    return numbers;
  }

  test.each(lessons)('$id accepts the right answers, and rejects its start and the near misses', async (lesson) => {
    const { id, start, solution, checks } = lesson;
    const all = checks.flatMap((check, index) => (needsBrowser(check) ? [] : index + 1));
    expect(await failing(lesson, start), 'the start').toEqual(all);
    expect(await failing(lesson, solution), 'the solution').toEqual([]);
    expect(await failing(lesson, withChanges(start, oldProgress.edits(id))), 'stored progress').toEqual([]);
    for (const { file, from, to, failing: expected } of answers[id]) {
      const text = (solution[file] ?? '').replace(from, to);
      expect(text, `${from} is in ${file}`).not.toBe(solution[file]);
      expect.soft(await failing(lesson, { ...solution, [file]: text }), text).toEqual(expected);
    }
  });
});
