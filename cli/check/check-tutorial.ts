import type { NodeProject } from '../../compiler-wasm/entries/node/open-project.ts';
import type { Problem } from '../../protocol/reports.ts';
import { locationText } from '../../protocol/text.ts';
import { runRequestCheck } from '../../project/tutorial/checks.ts';
import type { Check } from '../../project/tutorial/format.ts';
import { tutorialFromJson, type Lesson } from '../../project/tutorial/lessons.ts';
import type { LessonSource } from '../tutorial/compile-lesson.ts';
import { compileTutorialWithSources } from '../tutorial/compile-tutorial.ts';
import { TutorialError } from '../tutorial/mistakes.ts';
import { failed, passed, problemText, skipped, type Outcome } from '../../headless/outcome.ts';
import type { RunProject } from '../../headless/run-project.ts';
import { selectElements } from './select-elements.ts';

/** Runs a check as the player does. Says why it fails, with the error behind that, or returns nothing if it passes. */
async function faultOf(check: Check, project: NodeProject): Promise<string | undefined> {
  let problem: Problem | undefined;
  const request: NodeProject['request'] = async (path, init) => {
    const response = await project.request(path, init);
    problem = response.problem;
    return response;
  };
  const { found } = await runRequestCheck(check, { request }, selectElements);
  if (!found || !problem) return found;
  return `${found} ${problemText(problem)}${problem.location ? ` (${locationText(problem.location)})` : ''}`;
}

async function checkSolution(lesson: Lesson, { file, checkLines }: LessonSource, run: RunProject): Promise<Outcome[]> {
  const faults = new Map<Check, string | undefined>();
  const requests = lesson.checks.filter(({ request }) => request);
  if (requests.length) {
    await run({ files: lesson.solution }, async (project) => {
      for (const check of requests) faults.set(check, await faultOf(check, project));
    });
  }
  return lesson.checks.map((check, index) => {
    const place = { file, line: checkLines[index] };
    if (!check.request) return skipped(place, `"${check.title}" needs a browser.`);
    const fault = faults.get(check);
    return fault ? failed(place, `The solution fails "${check.title}": ${fault}`) : passed;
  });
}

async function checkStart(lesson: Lesson, { file, checkLines }: LessonSource, run: RunProject): Promise<Outcome> {
  const place = { file, line: checkLines[0] };
  const requests = lesson.checks.filter(({ request }) => request);
  async function failsOne(project: NodeProject): Promise<boolean> {
    for (const check of requests) if (await faultOf(check, project)) return true;
    return false;
  }
  if (requests.length && (await run({ files: lesson.start }, failsOne))) return passed;
  return requests.length === lesson.checks.length
    ? failed(place, 'The starting files already pass every check, so the reader has nothing to do.')
    : skipped(place, 'Only a browser can tell whether the starting files fail a check.');
}

async function checkLesson(lesson: Lesson, source: LessonSource, run: RunProject): Promise<Outcome[]> {
  if (!lesson.checks.length) return [skipped({ file: source.file }, 'The lesson has no checks.')];
  return (await Promise.all([checkSolution(lesson, source, run), checkStart(lesson, source, run)])).flat();
}

/** Checks that each lesson's solution passes its `request` checks, and that its starting files fail at least one. */
export async function checkTutorial(folder: string, run: RunProject): Promise<Outcome[]> {
  let compiled;
  try {
    compiled = compileTutorialWithSources(folder);
  } catch (error) {
    if (!(error instanceof TutorialError)) throw error;
    return error.mistakes.map(({ cause, ...place }) => failed(place, cause));
  }
  const { tutorial, sources } = compiled;
  const { lessons } = tutorialFromJson(tutorial);
  return (await Promise.all(lessons.map((lesson, index) => checkLesson(lesson, sources[index], run)))).flat();
}
