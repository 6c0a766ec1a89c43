import fs from 'node:fs';
import path from 'node:path';
import { storedLesson } from '../../project/stored/addresses.ts';
import { TUTORIAL_INDEX, tutorialFile, type TutorialEntry } from '../../project/tutorial/catalog.ts';
import { compileTutorial } from './compile-tutorial.ts';
import { TutorialError } from './mistakes.ts';

/**
 * Compiles tutorials into a deployment, naming each after its folder. In the deployment's index they come before the
 * tutorials that are already there.
 */
export function writeTutorials(deployment: string, folders: string[]): TutorialEntry[] {
  const entries: TutorialEntry[] = [];
  const write = (file: string, json: unknown) => {
    fs.mkdirSync(path.dirname(path.join(deployment, file)), { recursive: true });
    fs.writeFileSync(path.join(deployment, file), JSON.stringify(json));
  };
  for (const folder of folders) {
    const name = path.basename(path.resolve(folder));
    if (tutorialFile(name) === TUTORIAL_INDEX || entries.some((entry) => entry.name === name)) {
      throw new TutorialError([{ file: folder, cause: `The name "${name}" is taken. Rename the folder.` }]);
    }
    const tutorial = compileTutorial(folder);
    for (const lesson of tutorial.lessons) lesson.stored = `../${storedLesson(encodeURIComponent(name), lesson.id)}`;
    write(tutorialFile(name), tutorial);
    entries.push({ name, title: tutorial.title, description: tutorial.description });
  }
  const index = path.join(deployment, TUTORIAL_INDEX);
  const earlier: TutorialEntry[] = fs.existsSync(index) ? JSON.parse(fs.readFileSync(index, 'utf8')) : [];
  write(TUTORIAL_INDEX, [...entries, ...earlier.filter(({ name }) => !entries.some((entry) => entry.name === name))]);
  return entries;
}
