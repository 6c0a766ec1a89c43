import type { EngineName, Fix } from '../../../protocol/reports.ts';

/** A place in the engine's terms: an absolute path, with line and column counted from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

export interface ErrorDetails {
  title?: string;
  place?: Place;
  hint?: string;
  fix?: Fix;
  retry?: boolean;
  engine?: EngineName;
}

/** An error in the project, with the details that the user needs to find and fix it. */
export class ProjectError extends Error {
  details: ErrorDetails;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message);
    this.name = details.title ?? 'Error';
    this.details = details;
  }
}

export function placeAt(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split('\n');
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Returns the place of the first match of `needle` in a file, or just the file if there is no match. */
export function placeOf(file: string, text: string | undefined, needle: string | RegExp): Place {
  const offset = (typeof needle === 'string' ? text?.indexOf(needle) : text?.search(needle)) ?? -1;
  return offset < 0 ? { file } : placeAt(file, text!, offset);
}

/** The first place where a file has `word` as a whole word, such as an option's name. */
export const placeOfWord = (file: string, text: string | undefined, word: string): Place =>
  placeOf(file, text, new RegExp(`(?<![\\w-])${word.replace(/\W/g, '\\$&')}(?![\\w-])`));

/** Sets an error's place, unless the error already has a line or names another file. */
export function placeError(error: unknown, place: Place): unknown {
  if (!(error instanceof Error) || !Object.isExtensible(error)) return error;
  const details = ((error as Partial<ProjectError>).details ??= {});
  if (!details.place || (details.place.file === place.file && !details.place.line)) details.place = place;
  return error;
}
