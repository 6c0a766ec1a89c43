// Decides which of esbuild's chunks become one file.
import type { Metafile } from 'esbuild';

type Outputs = Metafile['outputs'];

/** A chunk below this size costs more as a request than as a download that nobody needed. */
const TINY_BYTES = 4500;

/** Finds the chunk of the entry point whose path ends in `source`. */
export function chunkOf(outputs: Outputs, source: string): string {
  const found = Object.keys(outputs).find((file) => outputs[file].entryPoint?.endsWith(source));
  if (!found) throw new Error(`No entry point of the bundle ends in ${source}.`);
  return found;
}

/** The chunks that some entry points need at once. */
function closureOf(outputs: Outputs, entries: string[]): Set<string> {
  const reached = new Set(entries);
  for (const file of reached)
    for (const imported of outputs[file].imports)
      if (imported.kind === 'import-statement' && !imported.external) reached.add(imported.path);
  return reached;
}

/**
 * Gives the name of the file that each chunk goes into, if it is not to stay alone. A stage takes all that its entry
 * points need. Of the rest, chunks that are needed by just the same companions and other entry points go together, so
 * nobody downloads another group's code. The exception is one file of tiny chunks.
 */
export function groupChunks(
  outputs: Outputs,
  stages: Record<string, string[]>,
  companions: Record<string, string[]>,
): Map<string, string> {
  const chunksOf = (sources: string[]) => sources.map((source) => chunkOf(outputs, source));
  const names = new Map<string, string>();
  for (const [name, sources] of Object.entries(stages))
    for (const file of closureOf(outputs, chunksOf(sources))) if (!names.has(file)) names.set(file, name);

  const groups = Object.entries(companions).map(([name, sources]) => ({ name, entries: chunksOf(sources) }));
  const grouped = new Set(groups.flatMap(({ entries }) => entries));
  const isOther = (file: string) => outputs[file].entryPoint && !grouped.has(file) && !names.has(file);
  const others = Object.keys(outputs).filter(isOther);
  const needers = new Map<string, string[]>();
  for (const { name, entries } of [...groups, ...others.map((file) => ({ name: file, entries: [file] }))])
    for (const file of closureOf(outputs, entries)) needers.set(file, [...(needers.get(file) ?? []), name]);

  const inStage = new Set(names.keys());
  const isTiny = (file: string) => inStage.has(file) || (!outputs[file].entryPoint && outputs[file].bytes < TINY_BYTES);
  const byNeeders = new Map<string, string>();
  for (const file of closureOf(outputs, [...grouped])) {
    if (inStage.has(file)) continue;
    const all = needers.get(file)!;
    if (!byNeeders.has(all.join())) byNeeders.set(all.join(), all.length > 1 ? `${all[0]}${byNeeders.size}` : all[0]);
    names.set(
      file,
      all.length > 1 && [...closureOf(outputs, [file])].every(isTiny) ? 'tiny' : byNeeders.get(all.join())!,
    );
  }
  return names;
}
