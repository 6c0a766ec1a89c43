// esbuild makes a chunk for every set of lazy entries that share code, which cuts the engine's start-up into over a
// hundred files. This second pass merges the chunks that each stage of start-up needs into one file.
import fs from 'node:fs';
import path from 'node:path';
import type { Metafile, OutputFile } from 'esbuild';
import { rolldown } from 'rolldown';
import { ROOT } from '../target.ts';

/** The chunks that some entry points need at once. */
function closureOf(entries: string[], outputs: Metafile['outputs']): Set<string> {
  const reached = new Set(entries);
  for (const file of reached)
    for (const imported of outputs[file].imports)
      if (imported.kind === 'import-statement' && !imported.external) reached.add(imported.path);
  return reached;
}

/**
 * Writes one merged file for each stage, and returns the file names. A stage is a list of entry points, each given by
 * the end of its path. The first entry point of the first stage is the bundle's entry. Of the other chunks, those that
 * the same `companions` need become one file too.
 */
export async function writeMerged(
  files: OutputFile[],
  { outputs }: Metafile,
  stages: string[][],
  folder: string,
  companions: Record<string, string[]> = {},
): Promise<string[]> {
  const scripts = new Map(files.filter((file) => file.path.endsWith('.js')).map((file) => [file.path, file.text]));
  const stageOf = new Map<string, string>();
  function chunkOf(source: string): string {
    const found = Object.keys(outputs).find((file) => outputs[file].entryPoint?.endsWith(source));
    if (!found) throw new Error(`No entry point of the bundle ends in ${source}.`);
    return found;
  }
  const stageFiles = stages.map((sources) => sources.map(chunkOf));
  const names = stageFiles.map(([first]) => path.basename(first).replace(/-[A-Z\d]{8}\.js$/, ''));
  for (const [index, entries] of stageFiles.entries())
    for (const file of closureOf(entries, outputs))
      if (!stageOf.has(path.join(ROOT, file))) stageOf.set(path.join(ROOT, file), names[index]);
  const needers = new Map<string, string[]>();
  for (const [name, sources] of Object.entries(companions))
    for (const file of closureOf(sources.map(chunkOf), outputs))
      needers.set(path.join(ROOT, file), [...(needers.get(path.join(ROOT, file)) ?? []), name]);

  const bundle = await rolldown({
    input: { [names[0]]: path.join(ROOT, stageFiles[0][0]) },
    preserveEntrySignatures: 'allow-extension',
    treeshake: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'first-pass',
        resolveId(specifier) {
          const file = path.resolve(folder, specifier);
          return scripts.has(file) ? file : { id: specifier, external: true };
        },
        load: (id) => scripts.get(id),
      },
    ],
  });
  const fileName = ({ name }: { name: string }) => `${name.replace(/-[A-Z\d]{8}$/, '')}-[hash].js`;
  const { output } = await bundle.write({
    dir: folder,
    format: 'esm',
    entryFileNames: fileName,
    chunkFileNames: fileName,
    minify: { compress: false, mangle: true },
    codeSplitting: {
      groups: [{ name: (id) => stageOf.get(id) ?? needers.get(id)?.join('_'), includeDependenciesRecursively: false }],
    },
  });
  await bundle.close();
  for (const file of files) if (!scripts.has(file.path)) fs.writeFileSync(file.path, file.contents);
  return stageFiles.map(
    ([first]) =>
      output.find((chunk) => chunk.type === 'chunk' && chunk.moduleIds.includes(path.join(ROOT, first)))!.fileName,
  );
}
