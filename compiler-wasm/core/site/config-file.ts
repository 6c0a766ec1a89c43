import type { FileSystem } from '../files/file-system.ts';
import { absolutePath } from '../files/paths.ts';
import { makeProblem } from '../problems/describe.ts';
import { placeOfWord, type Place } from '../problems/project-error.ts';
import type { Surroundings } from '../surroundings.ts';

export const configFile = (files: FileSystem): string | undefined =>
  ['mjs', 'js', 'ts', 'mts'].map((end) => absolutePath(`astro.config.${end}`)).find(files.isFile);

export function placeInConfig(files: FileSystem, word: string): Place | undefined {
  const file = configFile(files);
  return file ? placeOfWord(file, files.text(file), word) : undefined;
}

/** Adds a warning that lasts as long as the site. `word` locates it in the config file. */
export const warnOfConfig = ({ files, reporter }: Surroundings, message: string, word: string): void =>
  reporter.problems.add('site:config', makeProblem(files, 'warning', message, { place: placeInConfig(files, word) }));
