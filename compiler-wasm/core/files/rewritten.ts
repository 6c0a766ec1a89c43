// The older-code layer may run a rewritten file in place of the user's. Anything shown or edited must use the user's
// file.
import type { FileSystem } from './file-system.ts';
import type { Place } from '../problems/project-error.ts';
import { absolutePath, projectPath } from './paths.ts';

export const writtenText = (files: FileSystem, path: string): string | undefined =>
  files.rewritten.get(path)?.text ?? files.text(path);

/**
 * Maps a file that the engine runs to the user's file that it came from. Both paths are relative to the project's root.
 */
export const writtenFile = (files: FileSystem, path: string): string =>
  projectPath(files.rewritten.get(absolutePath(path))?.file ?? path);

/** The path at which the engine runs a file that the user wrote. */
export const runningPath = (files: FileSystem, file: string): string =>
  [...files.rewritten].find(
    ([path, source]) => source.file === file && source.text !== undefined && files.isFile(path),
  )?.[0] ?? file;

/**
 * Maps a column of a rewritten line to the user's line. A column in the changed part maps to the start of the change.
 */
function writtenColumn(written: string, running: string, column: number): number {
  if (written.startsWith(running.slice(0, column))) return column;
  const rest = running.slice(column - 1);
  if (written.endsWith(rest)) return written.length - rest.length + 1;
  return written.split('').findIndex((character, index) => character !== running[index]) + 1 || 1;
}

export function writtenPlace(files: FileSystem, place: Place): Place {
  const source = files.rewritten.get(place.file);
  if (!source) return place;
  const { line = 0, column } = place;
  const [written, running] = [source.text, files.text(place.file)].map((text) => text?.split('\n')[line - 1]);
  if (written === undefined) return { file: source.file };
  return { file: source.file, line, column: column && writtenColumn(written, running ?? written, column) };
}
