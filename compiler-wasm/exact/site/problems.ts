// Describes the errors of Astro and Vite as problems.
import { stripVTControlCharacters } from 'node-inspect-extracted';
import type { ErrorPayload } from 'vite';
import type { Problem } from '../../../protocol/reports.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, isProjectPath } from '../../core/files/paths.ts';
import { describeError } from '../../core/problems/describe.ts';
import type { Place } from '../../core/problems/project-error.ts';

const FRAME = new RegExp(`(${ROOT}/[^:?()\\n]+)(?:\\?[^:()\\s]*)?:(\\d+):(\\d+)`, 'g');

/** The innermost place of a stack trace that the user wrote. Vite has mapped the trace to the sources already. */
export function placeInStack(files: FileSystem, stack: string): Place | undefined {
  for (const [, file, line, column] of stack.matchAll(FRAME))
    if (isProjectPath(file) && files.isFile(file) && !file.startsWith(`${ROOT}/dist/`))
      return { file, line: Number(line), column: Number(column) };
}

export function problemOf(files: FileSystem, thrown: unknown): Problem {
  // Rolldown gathers the errors of a build in one, and the first of them knows its place.
  const { errors, loc, id } = Object(thrown);
  const first = Array.isArray(errors) && errors[0] ? problemOf(files, errors[0]) : undefined;
  const declared = typeof id === 'string' && files.isFile(id) ? { file: id, line: loc?.line } : undefined;
  const problem = describeError(
    files,
    thrown,
    (stack) => placeInStack(files, stripVTControlCharacters(stack)),
    declared,
  );
  const { location, frame } = first?.location ? first : problem;
  return { ...problem, location, frame, message: stripVTControlCharacters(problem.message).trim() };
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** Astro sends the overlay its message as HTML, with these few tags and entities. */
const fromHtml = (html: string) =>
  html
    .replace(/<br\s*\/?>/g, '\n')
    .replace(/<\/?code>/g, '`')
    .replace(/<\/?(a|b)\b[^>]*>/g, '')
    .replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);

export function problemOfPayload(files: FileSystem, payload: ErrorPayload): Problem {
  const { message, hint }: { message: string; hint?: string } = payload.err;
  const plain = '__isEnhancedAstroErrorPayload' in payload && {
    message: fromHtml(message),
    hint: hint && fromHtml(hint),
  };
  return { ...problemOf(files, { ...payload.err, ...plain }), isOnPage: true };
}
