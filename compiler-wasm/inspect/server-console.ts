import { captureConsole } from '../../protocol/capture-console.ts';
import type { InspectOptions } from '../../protocol/inspect-value.ts';
import type { SourceLocation } from '../../protocol/reports.ts';
import { isProjectPath, projectPath, splitId } from '../files/paths.ts';
import { writtenPlace } from '../files/stand-ins.ts';
import { stackFrames } from '../graph/stack.ts';
import { report } from '../reporter.ts';
import type { Feature } from '../site/feature.ts';
import type { Site } from '../site/site.ts';

/** There is one console for the worker, and what logs to it is nearly always the newest site. */
let newest: Site | undefined;

export const serverConsole: Feature = { start: (site) => void (newest = site) };

function locate(stack: string): SourceLocation | undefined {
  const frame = stackFrames(stack).find(({ file }) => isProjectPath(file));
  // The config runs before there is a site. Its lines are where they were written.
  const place = frame && (newest?.server.locate(stack) ?? { file: splitId(frame.file)[0], line: frame.line });
  const written = place && writtenPlace(place);
  return written && { ...written, file: projectPath(written.file) };
}

/** Keeps the frames that are in the project's own source. */
function mapStack(stack: string): string {
  const places = stack.split('\n').flatMap((frame) => locate(frame) ?? []);
  const lines = places.map(({ file, line, column }) => `at ${[file, line, column].filter(Boolean).join(':')}`);
  return lines.join('\n') || stack;
}

export const serverInspection: InspectOptions = { mapStack };

/** Each message is sent at once, so that those before an endless loop are seen. */
export function watchConsole(): void {
  captureConsole(
    console,
    ({ stack, ...log }) => report('logs', [{ ...log, side: 'server', location: locate(stack) }]),
    serverInspection,
  );
}
