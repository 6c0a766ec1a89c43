import { downloadFailure } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';
import type { FileSystem } from '../files/file-system.ts';
import { ROOT, absolutePath, isProjectPath, projectPath, splitId } from '../files/paths.ts';
import { writtenPlace, writtenText } from '../files/rewritten.ts';
import type { ErrorDetails, Place } from './project-error.ts';

const CONTEXT_LINES = 2;
const LONGEST_LINE = 200;

export function codeFrame(source: string | undefined, { line, column }: Place): string | undefined {
  const lines = source?.split(/\r?\n/);
  if (!lines || !line) return undefined;
  const first = Math.max(1, line - CONTEXT_LINES);
  const width = String(line + CONTEXT_LINES).length;
  return lines
    .slice(first - 1, line + CONTEXT_LINES)
    .flatMap((text, index) => {
      const isFaulty = first + index === line;
      const row = `${isFaulty ? '>' : ' '} ${String(first + index).padStart(width)} | ${text.slice(0, LONGEST_LINE)}`;
      if (!isFaulty || !column || column > LONGEST_LINE) return row;
      return [row, `  ${' '.repeat(width)} | ${text.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`];
    })
    .join('\n');
}

const withoutRoot = (text: string) => text.replaceAll(`file://${ROOT}/`, '').replaceAll(`${ROOT}/`, '');

export function makeProblem(
  files: FileSystem,
  severity: Problem['severity'],
  message: string,
  { place: running, ...details }: ErrorDetails = {},
): Problem {
  const place = running && writtenPlace(files, running);
  return {
    severity,
    message: withoutRoot(message),
    ...details,
    location: place && { ...place, file: projectPath(place.file) },
    frame: place && codeFrame(writtenText(files, place.file), place),
  };
}

/** Matches the errors that browsers throw when a lazily loaded part of the engine fails to download. */
const FAILED_IMPORT = /dynamically imported module|Importing a module script failed/;

/** The fields that errors from Astro, Vite plugins and our own code may have. */
interface Thrown extends Partial<Error> {
  details?: ErrorDetails;
  hint?: string;
  loc?: { file?: string; line?: number; column?: number };
}

function declaredPlace(files: FileSystem, { loc }: Thrown): Place | undefined {
  if (typeof loc?.file !== 'string') return undefined;
  const [path] = splitId(loc.file.replace(/^file:\/\//, ''));
  const file = [path, absolutePath(path)].find(files.isFile);
  return file ? { file, line: loc.line, column: loc.column } : undefined;
}

/** `locate` finds the user's source in a stack trace. `fallback` is for an error that names no place at all. */
export function describeError(
  files: FileSystem,
  thrown: unknown,
  locate?: (stack: string) => Place | undefined,
  fallback?: Place,
): Problem {
  const error: Thrown = typeof thrown === 'object' && thrown ? thrown : { message: String(thrown) };
  if (FAILED_IMPORT.test(String(error.message)) && !error.details?.retry) return downloadFailure(String(error.message));
  const places = [error.details?.place, declaredPlace(files, error), locate?.(String(error.stack)), fallback].filter(
    (place) => !!place,
  );
  const own = places.filter(({ file }) => isProjectPath(file));
  const place = own.find(({ line, file }) => line && file === own[0].file) ?? own[0] ?? places[0];
  const { hint = error.hint, fix, retry, engine } = error.details ?? {};
  return makeProblem(files, 'error', String(error.message ?? 'Something that is not an error was thrown.'), {
    title: String(error.name ?? 'Error'),
    hint: typeof hint === 'string' && hint ? withoutRoot(hint) : undefined,
    fix,
    retry,
    engine,
    place,
  });
}

/** Adds an error's place to its message, for calls in which only the message reaches the caller. */
export function withPlaceInMessage(files: FileSystem, error: unknown): Error {
  const { message, location } = describeError(files, error);
  return new Error(location ? `${message} (${[location.file, location.line].filter(Boolean).join(':')})` : message, {
    cause: error,
  });
}
