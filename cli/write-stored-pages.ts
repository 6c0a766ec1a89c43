import fs from 'node:fs';
import path from 'node:path';
import { warn } from '../headless/text.ts';
import { locationText } from '../protocol/text.ts';
import type { Project } from '../project/project.ts';
import { storedLesson } from '../project/stored/addresses.ts';
import { tutorialFromJson } from '../project/tutorial/lessons.ts';
import { compileTutorialWithSources } from './tutorial/compile-tutorial.ts';
import type { StorePage } from '../headless/stored/page-store.ts';

/** An example or a lesson. */
export interface FirstPage {
  project: Project;
  /** Where the deployment keeps its stored page. */
  file: string;
  /** The author's file or folder, which a warning names. */
  source: string;
  /** Whether the page is known to differ between readers, so that none is stored. */
  dependsOnReader?: boolean;
}

export function firstPagesOfTutorial(folder: string): FirstPage[] {
  const { tutorial, sources } = compileTutorialWithSources(folder);
  return tutorialFromJson(tutorial).lessons.map((lesson, index) => ({
    project: { files: lesson.start, path: lesson.path },
    file: storedLesson(path.basename(path.resolve(folder)), lesson.id),
    source: sources[index].file,
  }));
}

/** Writes a file for each page, and warns of those that cannot be stored. Without `store`, no code runs. */
export async function writeStoredPages(deployment: string, pages: FirstPage[], store?: StorePage): Promise<void> {
  const results = await Promise.all(
    pages.map(({ project, dependsOnReader }) => (dependsOnReader ? undefined : store?.(project))),
  );
  for (const [index, { file, source }] of pages.entries()) {
    const stored = results[index];
    if (stored && !stored.page) {
      const place = stored.location ? ` (${locationText(stored.location)})` : '';
      warn(`${source}: Its first page is not stored. ${stored.cause}${place}`);
    }
    fs.mkdirSync(path.dirname(path.join(deployment, file)), { recursive: true });
    fs.writeFileSync(path.join(deployment, file), JSON.stringify(stored?.page ?? null));
  }
}
