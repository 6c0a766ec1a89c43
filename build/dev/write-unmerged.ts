import fs from 'node:fs';
import path from 'node:path';
import type { Metafile, OutputFile } from 'esbuild';

/**
 * Does the job of `writeMerged` for a development build: it writes esbuild's chunks as they are, and returns the file name
 * of each stage's first entry point. Merging would take time on every save, and would lose the source maps.
 */
export async function writeUnmerged(
  files: OutputFile[],
  { outputs }: Metafile,
  stages: string[][],
  folder: string,
): Promise<string[]> {
  fs.mkdirSync(folder, { recursive: true });
  for (const file of files) fs.writeFileSync(file.path, file.contents);
  return stages.map(([entry]) =>
    path.basename(Object.keys(outputs).find((file) => outputs[file].entryPoint?.endsWith(entry))!),
  );
}
