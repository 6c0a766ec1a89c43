import fs from 'node:fs';
import path from 'node:path';
import { COMPRESSION_CACHE } from '../cli/installation.ts';
import { compressDeployment } from '../cli/deployment/compress.ts';
import { writeDeploymentFiles } from '../cli/deployment/deployment-files.ts';
import { configuredRegistry } from '../cli/deployment/registry.ts';
import { writeLicenses } from './licenses.ts';
import { runTarget } from './run-targets.ts';
import { DIST, type Target } from './target.ts';

const folder = path.join(import.meta.dirname, 'targets');

/**
 * Builds the targets with these names, or all of them. Every file in `targets/` has one target as its default export.
 */
export async function buildTargets(names: string[] = []): Promise<void> {
  const bundled: string[][] = [];
  for (const file of fs.readdirSync(folder).sort()) {
    const target: Target = (await import(path.join(folder, file))).default;
    if (!names.length || names.includes(target.name)) bundled.push(await runTarget(target));
  }
  writeDeploymentFiles(DIST, { registry: configuredRegistry() });
  if (!names.length) writeLicenses(bundled.flat());
}

/** Builds the targets. After a full build, it also compresses the files that have changed. */
export async function buildDeployment(names: string[] = []): Promise<void> {
  await buildTargets(names);
  if (names.length) return;
  const start = performance.now();
  const count = await compressDeployment(DIST, COMPRESSION_CACHE);
  if (count) console.log(`wrote ${count} compressed files in ${((performance.now() - start) / 1000).toFixed(1)} s`);
}
