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

/** A word or a sign, but not a quote or a semicolon, which compilers write as they like. */
const TOKEN = /[\p{L}\d_$]+|[^\s'";]/gu;

/** The tokens of the lines from `first` to `last`, with columns from 1. */
function tokensOf(text: string, first: number, last = first) {
  const lines = text.split('\n', last).slice(first - 1);
  return lines.flatMap((code, offset) =>
    [...code.matchAll(TOKEN)].map(({ 0: text, index }) => ({ text, line: first + offset, column: index + 1 })),
  );
}

/** How far to look around a token, in tokens, and below the line that a map names, in lines. */
const REACH = 12;

/**
 * Traces a place in `code` to the very token in `source`. A map may not: Astro's compiler maps a whole statement or
 * expression to its start, and stripping types or linking moves columns without any map. So this looks, from where the
 * map points, for the same token among the most similar neighbours.
 */
export function traceExactly(place: Place, code: string, map: SourceMapInput | undefined, source: string): Place {
  const mapped = traceBack(map, place);
  const { line = 0, column = 0 } = place;
  if (!mapped.line || !column) return mapped;
  const compiled = tokensOf(code, line);
  const at = compiled.findIndex((token) => token.column + token.text.length > column);
  if (at < 0) return mapped;
  const written = tokensOf(source, mapped.line, mapped.line + (map ? REACH : 0));
  const likeness = (index: number, step: number) => {
    let count = 0;
    const isAlike = (offset: number) =>
      compiled[at + offset] && compiled[at + offset].text === written[index + offset]?.text;
    while (count < REACH && isAlike((count + 1) * step)) count++;
    return count;
  };
  let best: { place: Place; score: number } | undefined;
  for (const [index, { text, ...found }] of written.entries()) {
    if (text !== compiled[at].text) continue;
    const isOnLine = found.line === mapped.line;
    if (map && isOnLine && found.column + text.length <= mapped.column!) continue;
    // The map is believed about the line, unless the token is not there.
    if (!isOnLine && best) break;
    const score = likeness(index, -1) + likeness(index, 1);
    // Another line needs more evidence than one token.
    if (score > (best?.score ?? (isOnLine ? -1 : 0))) best = { place: { file: place.file, ...found }, score };
  }
  return best?.place ?? mapped;
}

const maps = new WeakMap<Compiled, [ofFunction: TraceMap, ofModule?: TraceMap]>();

/**
 * Maps a stack frame to its place in the source. The maps are made on demand, as few modules ever appear in a trace.
 * Without the `source`, the column is only as good as the compiler's map.
 */
export function frameToSource(frame: Place, compiled: Compiled, source?: string): Place {
  if (!maps.has(compiled)) {
    const map = toFunction(compiled.code).text.generateMap({ hires: 'boundary', source: 'module' }).toString();
    maps.set(compiled, [new TraceMap(map), compiled.map ? new TraceMap(compiled.map) : undefined]);
  }
  const [ofFunction, ofModule] = maps.get(compiled)!;
  const inModule = traceBack(ofFunction, { ...frame, file: splitId(frame.file)[0] });
  return source === undefined ? traceBack(ofModule, inModule) : traceExactly(inModule, compiled.code, ofModule, source);
}

/** Where acorn's error lies in the source. */
export function syntaxErrorPlace(error: unknown, id: string, map?: SourceMapInput): Place {
  const { loc } = error as { loc?: { line: number; column: number } };
  return traceBack(map, { file: splitId(id)[0], line: loc?.line, column: loc && loc.column + 1 });
}
