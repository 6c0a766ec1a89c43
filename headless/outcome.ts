import type { Problem, SourceLocation } from '../protocol/reports.ts';

/** A place in the author's own files. `file` is a path on disk, starting as the author wrote it on the command line. */
export interface Place {
  file: string;
  line?: number;
}

/** What became of one thing that was checked. A warning is printed, but is not counted. */
export type Outcome = { kind: 'passed' } | (Place & { kind: 'failed' | 'skipped' | 'warning'; message: string });

export const passed: Outcome = { kind: 'passed' };
export const failed = (place: Place, message: string): Outcome => ({ kind: 'failed', ...place, message });
export const skipped = (place: Place, message: string): Outcome => ({ kind: 'skipped', ...place, message });

/** Turns a location in a running project into a place on disk. Returns nothing if the file is not the author's. */
export type Locate = (location: SourceLocation) => Place | undefined;

export const problemText = ({ title, message }: Problem): string =>
  title && title !== 'Error' ? `${title}: ${message}` : message;
