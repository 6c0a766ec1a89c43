import type { Fix, Problem } from '../../../protocol/reports.ts';
import { ROOT, absolutePath, isProjectPath, projectPath } from '../../core/files/paths.ts';
import { writtenText } from '../../core/files/rewritten.ts';
import type { Awaitable } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

/** What is laid over an error. It keeps Astro's own message, unless that names a wrong cause. */
export type Explanation = Partial<Pick<Problem, 'title' | 'message' | 'hint' | 'fix' | 'retry'>>;

/** A file as the user wrote it. Its path is relative to the project's root. */
export interface WrittenFile {
  path: string;
  text: string;
}

export interface Failure {
  site: Site;
  error: Problem;
  /** The file at fault. */
  file: WrittenFile;
}

/** Returns undefined if the error has another cause. */
export type Cause = (failure: Failure) => Awaitable<Explanation | undefined>;

/** A mistake that may cause no error, and so gets a warning of its own. */
export interface Finding {
  at: number;
  message: string;
  fix?: Fix;
}

export function writtenAt({ files }: Site, path: string): WrittenFile | undefined {
  const text = isProjectPath(absolutePath(path)) ? writtenText(files, absolutePath(path)) : undefined;
  return text === undefined ? undefined : { path, text: text.replace(/^\uFEFF/, '') };
}

/** The paths of the user's files, shortest first. Packages and `public/` cannot be imported by path, and are left out. */
export const projectFiles = ({ files }: Site): string[] =>
  files
    .list(ROOT)
    .filter((name) => !/^(node_modules|public|dist|\..*)$/.test(name))
    .map(absolutePath)
    .flatMap((path) => (files.isFile(path) ? [path] : [...files.walk(path)]))
    .map(projectPath)
    .sort((a, b) => a.length - b.length);

/** The offset at which a line, counted from 1, begins. */
export const lineOffset = (text: string, line = 1): number =>
  text.split('\n', line - 1).reduce((offset, { length }) => offset + length + 1, 0);

export const lineBreakOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

export const rewrite = ({ path }: WrittenFile, label: string, text: string): Fix => ({
  label,
  changes: { [path]: text },
});
