import fs from 'node:fs';
import path from 'node:path';
import { parse as parseSelector } from 'css-what';
import * as z from 'zod/mini';
import { splitFrontmatter } from '../../protocol/frontmatter.ts';
import { pathFault, type Files } from '../../protocol/files.ts';
import { checkProject } from '../../protocol/limits.ts';
import { matchesAny } from '../../project/embed/file-patterns.ts';
import { changesBetween } from '../../project/changes.ts';
import { lessonSettings, words, type ChangesJson, type LessonJson } from '../../project/tutorial/format.ts';
import { withJsonChanges } from '../../project/tutorial/lessons.ts';
import { readLessonFiles } from './lesson-files.ts';
import { renderLessonText } from './lesson-text.ts';
import { readSource, type Mistake } from './mistakes.ts';
import { readSettings, type Settings } from './settings.ts';

const paths = z._default(z.array(words), []);

const frontmatter = z.strictObject({
  ...lessonSettings,
  addable: z.optional(
    z.pipe(
      z.union([z.boolean(), z.array(words)], 'must be true, or a list of files and folders'),
      z.transform((value) => (value === true ? ['*'] : value || [])),
    ),
  ),
  from: z.optional(words),
  remove: z.optional(z.strictObject({ start: paths, solution: paths })),
});

type Frontmatter = Settings<z.infer<typeof frontmatter>>;

/** Where a lesson was written: its lesson.md, and the line in it of each check. */
export interface LessonSource {
  file: string;
  checkLines: number[];
}

export interface TutorialContext {
  root: string;
  /** Maps each lesson's absolute folder to its id. */
  ids: Map<string, string>;
  /**
   * Maps the id of each lesson compiled so far, in order, to the files of its solution. The value is undefined for a
   * lesson that could not be read.
   */
  solutions: Map<string, Files | undefined>;
  mistakes: Mistake[];
}

/**
 * Compiles one lesson, and adds its mistakes to the context. Returns nothing if a mistake in this lesson, or in one
 * that it builds on, makes it impossible to tell what its files are.
 */
export function compileLesson(folder: string, id: string, context: TutorialContext) {
  const { solutions, mistakes } = context;
  const file = path.join(folder, 'lesson.md');
  const fail = (cause: string) => void mistakes.push({ file, cause });
  if (!fs.existsSync(file)) return fail('This file is missing. Every lesson folder needs one.');
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory() || /^(start|solution|images|[._].*)$/.test(entry.name)) continue;
    mistakes.push({
      file: path.join(folder, entry.name),
      cause: 'A lesson may only have the folders "start", "solution" and "images".',
    });
  }

  const source = readSource(file, mistakes);
  if (source === undefined) return;
  const fenced = splitFrontmatter(source);
  if (!fenced) return fail('It must begin with frontmatter between two "---" lines, with at least a title.');
  // With the opening fence in front, the YAML has the line numbers that it has in the file.
  const [yaml, markdown] = [source.slice(0, fenced.start) + fenced.text, source.slice(fenced.end)];
  const html = renderLessonText({ file, source, markdown, ...context }, mistakes);
  const settings = readSettings(yaml, frontmatter, file, mistakes);
  if (!settings) return;

  reportBadSelectors(settings);

  const { from: fromName, remove, ...passedOn } = settings.values;
  const from = fromName === 'previous' ? [...solutions.keys()].at(-1) : fromName;
  if (fromName && !solutions.has(from ?? '')) {
    return void settings.report(['from'], `is "${fromName}", but no such lesson comes before this one`);
  }
  const base = from ? solutions.get(from) : {};
  if (!base) return;

  const layer = (name: 'start' | 'solution', below: Files): ChangesJson => {
    const removed = Object.keys(below).filter((path) => matchesAny(remove?.[name] ?? [], path));
    reportUnmatched(settings, ['remove', name], remove?.[name] ?? [], below);
    return {
      ...Object.fromEntries(removed.map((path) => [path, null])),
      ...readLessonFiles(path.join(folder, name), context.root, mistakes),
    };
  };
  const start = layer('start', base);
  const startFiles = withJsonChanges(base, start);
  const solution = layer('solution', startFiles);
  const solutionFiles = withJsonChanges(startFiles, solution);

  reportWrongAddable(settings, startFiles, solutionFiles);
  if (!Object.keys(startFiles).length) fail('The lesson has no files. Add a "start" folder, or "from: previous".');
  else reportWrongFiles(settings, startFiles, solutionFiles);
  try {
    [startFiles, solutionFiles].forEach(checkProject);
  } catch (error) {
    fail((error as Error).message);
  }
  const checkLines = passedOn.checks.map((_, index) => settings.lineOf(['checks', index]));
  return {
    lesson: { id, ...passedOn, html, from, start, solution } satisfies LessonJson,
    source: { file, checkLines } satisfies LessonSource,
    solutionFiles,
  };
}

function reportBadSelectors({ values, report }: Frontmatter): void {
  values.checks.forEach(({ element }, index) => {
    try {
      if (element) parseSelector(element);
    } catch (error) {
      report(['checks', index, 'element'], `is not a CSS selector (${(error as Error).message.trim()})`);
    }
  });
}

function reportUnmatched({ report }: Frontmatter, setting: string[], patterns: string[], files: Files): void {
  patterns.forEach((pattern, index) => {
    if (Object.keys(files).some((path) => matchesAny([pattern], path))) return;
    report([...setting, index], `is "${pattern}", which matches no file`);
  });
}

function reportWrongAddable({ values, report }: Frontmatter, start: Files, solution: Files): void {
  const { addable, hidden, readonly } = values;
  if (!addable?.length) return;
  addable.forEach((pattern, index) => {
    const fault = pathFault(pattern.replace(/\/$/, ''));
    if (fault) report(['addable', index], `is "${pattern}", which ${fault}`);
    else if (matchesAny([...hidden, ...readonly], pattern)) {
      report(['addable', index], `is "${pattern}", which is hidden or read-only`);
    }
  });
  const missed = Object.keys(solution).find((path) => !Object.hasOwn(start, path) && !matchesAny(addable, path));
  if (missed) report(['addable'], `does not cover ${missed}, which the solution adds`);
}

function reportWrongFiles(settings: Frontmatter, start: Files, solution: Files): void {
  const { open, hidden, readonly, highlight, checks } = settings.values;
  const { report } = settings;
  reportUnmatched(settings, ['hidden'], hidden, start);
  reportUnmatched(settings, ['readonly'], readonly, start);
  if (open && !Object.hasOwn(start, open)) report(['open'], `is "${open}", which is not among the starting files`);
  else if (open && matchesAny(hidden, open)) report(['open'], `is "${open}", which is hidden`);
  for (const path of Object.keys(highlight)) {
    if (!Object.hasOwn(start, path)) report(['highlight', path], 'is not among the starting files');
  }

  const toChange = Object.keys(changesBetween(start, solution));
  if (checks.length && !toChange.length) report(['checks'], 'need a "solution" folder that changes something');
  for (const [setting, patterns] of Object.entries({ hidden, readonly })) {
    const locked = toChange.find((path) => matchesAny(patterns, path));
    if (locked) report([setting], `covers ${locked}, which the solution changes, so nobody could solve the lesson`);
  }
}
