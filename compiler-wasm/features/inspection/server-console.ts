import type { CapturedLog } from '../../../protocol/capture-console.ts';
import type { InspectOptions } from '../../../protocol/inspect-value.ts';
import type { LogEntry, SourceLocation } from '../../../protocol/reports.ts';
import { isProjectPath, projectPath, splitId } from '../../core/files/paths.ts';
import { writtenPlace } from '../../core/files/rewritten.ts';
import { stackFrames } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';

/** Finds the lines of the project's own source that server code logs from, or that its stack traces name. */
export class ServerConsole implements InspectOptions {
  #newestSite: () => Site | undefined;

  /**
   * All sites of an engine share one console. Places are looked up in the newest site, which is nearly always the one
   * logging.
   */
  constructor(newestSite: () => Site | undefined) {
    this.#newestSite = newestSite;
  }

  entryOf({ stack, ...log }: CapturedLog): LogEntry {
    return { ...log, side: 'server', location: this.#locate(stack) };
  }

  /** Keeps the frames that are in the project's own source. */
  mapStack = (stack: string): string => {
    const places = stack.split('\n').flatMap((frame) => this.#locate(frame) ?? []);
    const lines = places.map(({ file, line, column }) => `at ${[file, line, column].filter(Boolean).join(':')}`);
    return lines.join('\n') || stack;
  };

  #locate(stack: string): SourceLocation | undefined {
    const site = this.#newestSite();
    const frame = stackFrames(stack).find(({ file }) => isProjectPath(file));
    if (!site || !frame) return undefined;
    // The config ran in a graph that the site no longer has, but compiling it preserved its line numbers.
    const place = site.server.locate(stack, { rough: true }) ?? { file: splitId(frame.file)[0], line: frame.line };
    const written = writtenPlace(site.files, place);
    return { ...written, file: projectPath(written.file) };
  }
}
