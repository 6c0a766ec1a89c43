// esbuild makes a chunk for every set of lazy entries that share code, which cuts the engine's start-up into over a
// hundred files. This second pass merges the chunks that each stage of start-up needs into one file.
import fs from 'node:fs';
import path from 'node:path';
import type { Metafile, OutputFile } from 'esbuild';
import { rolldown } from 'rolldown';
import { ROOT } from '../target.ts';
import { chunkOf, groupChunks } from './group-chunks.ts';

/**
 * Writes one merged file for each stage, and returns the file names. A stage is a list of entry points, each given by
 * the end of its path. The first entry point of the first stage is the bundle's entry. `companions` names lists of other
 * entry points that are merged as far as possible.
 */
export async function writeMerged(
  files: OutputFile[],
  { outputs }: Metafile,
  stages: string[][],
  folder: string,
  companions: Record<string, string[]> = {},
): Promise<string[]> {
  const scripts = new Map(files.filter((file) => file.path.endsWith('.js')).map((file) => [file.path, file.text]));
  const firstFiles = stages.map(([source]) => chunkOf(outputs, source));
  const names = firstFiles.map((first) => path.basename(first).replace(/-[A-Z\d]{8}\.js$/, ''));
  const named = Object.fromEntries(stages.map((sources, index) => [names[index], sources]));
  const groups = new Map(
    [...groupChunks(outputs, named, companions)].map(([file, name]) => [path.join(ROOT, file), name]),
  );

  const bundle = await rolldown({
    input: { [names[0]]: path.join(ROOT, firstFiles[0]) },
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
      groups: [{ name: (id) => groups.get(id), includeDependenciesRecursively: false }],
    },
  });
  await bundle.close();
  for (const file of files) if (!scripts.has(file.path)) fs.writeFileSync(file.path, file.contents);
  return firstFiles.map(
    (first) =>
      output.find((chunk) => chunk.type === 'chunk' && chunk.moduleIds.includes(path.join(ROOT, first)))!.fileName,
  );
}
