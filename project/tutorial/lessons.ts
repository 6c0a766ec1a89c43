import type { Files } from '../../protocol/files.ts';
import { checkProject } from '../../protocol/limits.ts';
import { mapChanges, withChanges } from '../changes.ts';
import { contentFromJson } from '../project.ts';
import {
  describePath,
  TUTORIAL_VERSION,
  tutorialSchema,
  type ChangesJson,
  type LessonJson,
  type TutorialJson,
} from './format.ts';

/** A lesson with all of its files. */
export interface Lesson extends Omit<LessonJson, 'from' | 'start' | 'solution'> {
  start: Files;
  solution: Files;
}

export interface Tutorial extends Omit<TutorialJson, 'version' | 'lessons'> {
  lessons: Lesson[];
}

export const withJsonChanges = (files: Files, changes: ChangesJson): Files =>
  withChanges(
    files,
    mapChanges(changes, (json, path) => contentFromJson(path, json)),
  );

/** Takes parsed JSON from anywhere. Throws an error that names what is wrong with it. */
export function tutorialFromJson(json: unknown): Tutorial {
  if (Number((json as Partial<TutorialJson> | null)?.version) > TUTORIAL_VERSION) {
    throw new RangeError('It was built by a newer version of Orrery.');
  }
  const { data, error } = tutorialSchema.safeParse(json);
  if (error) throw new TypeError(`It is not a built tutorial: "${describePath(error.issues[0].path)}" is not valid.`);

  const lessons = new Map<string, Lesson>();
  for (const { from, ...lesson } of data.lessons) {
    const base = from === undefined ? {} : lessons.get(from)?.solution;
    if (!base) throw new RangeError(`The lesson "${lesson.id}" builds on "${from}", which does not come before it.`);
    const start = withJsonChanges(base, lesson.start);
    const solution = withJsonChanges(start, lesson.solution);
    [start, solution].forEach(checkProject);
    lessons.set(lesson.id, { ...lesson, start, solution });
  }
  return { title: data.title, description: data.description, lessons: [...lessons.values()] };
}
