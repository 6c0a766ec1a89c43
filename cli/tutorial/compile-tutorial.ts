import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { TUTORIAL_VERSION, words, type LessonJson, type TutorialJson } from '../../project/tutorial/format.ts';
import { compileLesson, type LessonSource, type TutorialContext } from './compile-lesson.ts';
import { readSource, TutorialError, type Mistake } from './mistakes.ts';
import { readSettings } from './settings.ts';

const about = z.strictObject({ title: words, description: z.optional(words) });

/**
 * The folder `03-first-page` has the id `first-page`, so lessons can be renumbered without breaking URLs or saved
 * progress.
 */
const idOf = (folderName: string) => folderName.replace(/^\d+[-_.]/, '');

function findLessons(root: string, mistakes: Mistake[]): Map<string, string> {
  const names = fs
    .readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^([._]|node_modules$)/.test(entry.name))
    .map((entry) => entry.name)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  if (!names.length) mistakes.push({ file: root, cause: 'It has no lessons. Each is a folder with a lesson.md.' });

  const folders = new Map<string, string>();
  for (const name of names) {
    const [id, file] = [idOf(name), path.join(root, name)];
    if (!/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(id)) {
      mistakes.push({ file, cause: 'The name becomes part of a URL, so use only letters, digits, "-" and "_".' });
    }
    if (folders.has(id)) mistakes.push({ file, cause: `Its id, "${id}", is also that of ${folders.get(id)}.` });
    else folders.set(id, file);
  }
  return folders;
}

/** Turns an author's folder into what the player loads. Throws a `TutorialError` that lists every mistake. */
export const compileTutorial = (root: string): TutorialJson => compileTutorialWithSources(root).tutorial;

/** Does what `compileTutorial` does, and also says where each lesson was written, in the order of the lessons. */
export function compileTutorialWithSources(root: string): { tutorial: TutorialJson; sources: LessonSource[] } {
  const file = path.join(root, 'tutorial.yaml');
  if (!fs.existsSync(file)) {
    throw new TutorialError([{ file, cause: "This file is missing. It holds the tutorial's title." }]);
  }
  const mistakes: Mistake[] = [];
  const yaml = readSource(file, mistakes);
  const settings = yaml === undefined ? undefined : readSettings(yaml, about, file, mistakes);
  const folders = findLessons(root, mistakes);
  const ids = new Map([...folders].map(([id, folder]) => [path.resolve(folder), id]));
  const context: TutorialContext = { root, ids, solutions: new Map(), mistakes };

  const lessons: LessonJson[] = [];
  const sources: LessonSource[] = [];
  for (const [id, folder] of folders) {
    const compiled = compileLesson(folder, id, context);
    context.solutions.set(id, compiled?.solutionFiles);
    if (!compiled) continue;
    lessons.push(compiled.lesson);
    sources.push(compiled.source);
  }
  if (!settings || mistakes.length) throw new TutorialError(mistakes);
  return { tutorial: { version: TUTORIAL_VERSION, ...settings.values, lessons }, sources };
}
