import { TraceMap, originalPositionFor, type SourceMapInput } from '@jridgewell/trace-mapping';
import { splitId } from '../files/paths.ts';
import type { Place } from '../problems/project-error.ts';
import type { Compiled } from './module.ts';
import { toFunction } from './to-function.ts';

const SCHEME = 'orrery:';

/** The name under which a server module shows in stack traces. */
export const scriptName = (id: string): string =>
  SCHEME + encodeURI(id).replace(/[()'*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);

/** Safari ignores `sourceURL`, and gives the frames of evaluated code neither a name nor a line. */
export const namesEvaluatedCode: boolean = (0, eval)(`new Error().stack\n//# sourceURL=${SCHEME}`).includes(SCHEME);

const importedIds = new Map<string, string>();

/** Evaluates an expression as a native module, whose frames every browser shows. It can never be freed. */
export async function importExpression(text: string, id: string): Promise<unknown> {
  const url = URL.createObjectURL(new Blob([`export default\n${text}`], { type: 'text/javascript' }));
  importedIds.set(url, id);
  return (await import(/* @vite-ignore */ url).finally(() => URL.revokeObjectURL(url))).default;
}

/** Rewrites the frames of `importExpression` as if their code had been evaluated under its script name. */
export const withScriptNames = (stack: string): string =>
  stack.replace(/(blob:\S+?):(\d+)(?=:\d+$)/gm, (frame, url, line) =>
    importedIds.has(url) ? `${scriptName(importedIds.get(url)!)}:${line - 1}` : frame,
  );

export const stackFrames = (stack: string): Required<Place>[] =>
  [...withScriptNames(stack).matchAll(new RegExp(`${SCHEME}([^\\s()]+?):(\\d+):(\\d+)`, 'g'))].map(
    ([, id, line, column]) => ({
      file: decodeURI(id),
      line: Number(line),
      column: Number(column),
    }),
  );

export function traceBack(map: SourceMapInput | undefined, place: Place): Place {
  if (!map || !place.line) return place;
  const tracer = new TraceMap(map);
  const needle = { line: place.line, column: Math.max(0, (place.column ?? 1) - 1) };
  const found = [originalPositionFor(tracer, needle), originalPositionFor(tracer, { ...needle, bias: -1 })].find(
    ({ line }) => line,
  );
  return found ? { file: place.file, line: found.line!, column: found.column! + 1 } : { file: place.file };
}

const maps = new WeakMap<Compiled, [ofFunction: TraceMap, ofModule?: TraceMap]>();

/**
 * Maps a stack frame to its place in the source. The maps are made on demand, as few modules ever appear in a trace.
 */
export function frameToSource(frame: Place, compiled: Compiled): Place {
  if (!maps.has(compiled)) {
    const map = toFunction(compiled.code).text.generateMap({ hires: 'boundary', source: 'module' }).toString();
    maps.set(compiled, [new TraceMap(map), compiled.map ? new TraceMap(compiled.map) : undefined]);
  }
  const [ofFunction, ofModule] = maps.get(compiled)!;
  return traceBack(ofModule, traceBack(ofFunction, { ...frame, file: splitId(frame.file)[0] }));
}

/** Where acorn's error lies in the source. */
export function syntaxErrorPlace(error: unknown, id: string, map?: SourceMapInput): Place {
  const { loc } = error as { loc?: { line: number; column: number } };
  return traceBack(map, { file: splitId(id)[0], line: loc?.line, column: loc && loc.column + 1 });
}
