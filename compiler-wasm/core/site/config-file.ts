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

/**
 * Warns of something in the config that has no effect, for as long as the site lasts. `word` locates it in the config
 * file. The warning offers the exact engine, unless it `needsNode`.
 */
export const warnOfConfig = (
  { files, reporter }: Surroundings,
  message: string,
  word: string,
  needsNode = false,
): void =>
  reporter.problems.add(
    'site:config',
    makeProblem(files, 'warning', message, {
      place: placeInConfig(files, word),
      engine: needsNode ? undefined : 'exact',
    }),
  );
