// A file on the disk may stand in for one that the user wrote. What we show or edit for the user is theirs.
import type { Place } from '../problems/project-error.ts';
import { disk } from './file-system.ts';
import { absolutePath, projectPath } from './paths.ts';

export interface StandIn {
  /** The user's file. */
  file: string;
  /** The user's text, whose lines the stand-in keeps. A stand-in that was made from nothing has none. */
  text?: string;
}

/** By absolute path. */
export const standIns = new Map<string, StandIn>();

export const writtenText = (path: string): string | undefined => standIns.get(path)?.text ?? disk.text(path);

/** Takes and gives a path from the project's root. */
export const writtenFile = (path: string): string => projectPath(standIns.get(absolutePath(path))?.file ?? path);

/** The path on the disk of a file that the user wrote. */
export const runningPath = (file: string): string =>
  [...standIns].find(
    ([path, standIn]) => standIn.file === file && standIn.text !== undefined && disk.isFile(path),
  )?.[0] ?? file;

/** Exact in the parts of a line that are unchanged. In between, it is where the change begins. */
function writtenColumn(written: string, running: string, column: number): number {
  if (written.startsWith(running.slice(0, column))) return column;
  const rest = running.slice(column - 1);
  if (written.endsWith(rest)) return written.length - rest.length + 1;
  return written.split('').findIndex((character, index) => character !== running[index]) + 1 || 1;
}

export function writtenPlace(place: Place): Place {
  const standIn = standIns.get(place.file);
  if (!standIn) return place;
  const { line = 0, column } = place;
  const [written, running] = [standIn.text, disk.text(place.file)].map((text) => text?.split('\n')[line - 1]);
  if (written === undefined) return { file: standIn.file };
  return { file: standIn.file, line, column: column && writtenColumn(written, running ?? written, column) };
}
