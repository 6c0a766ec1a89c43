import fs from 'node:fs';
import path from 'node:path';
import { COMPRESSION_CACHE } from '../cli/installation.ts';
import { compressSite } from '../cli/site/compress.ts';
import { writeDeploymentFiles } from '../cli/site/deployment-files.ts';
import { configuredRegistry } from '../cli/site/registry.ts';
import { writeLicenses } from './licenses.ts';
import { runTarget } from './run-targets.ts';
import { DIST, type Target } from './target.ts';

const folder = path.join(import.meta.dirname, 'targets');

/** Every file in `targets/` exports one target as its default. With names, only those are built. */
export async function buildTargets(names: string[] = []): Promise<void> {
  const bundled: string[][] = [];
  for (const file of fs.readdirSync(folder).sort()) {
    const target: Target = (await import(path.join(folder, file))).default;
    if (!names.length || names.includes(target.name)) bundled.push(await runTarget(target));
  }
  writeDeploymentFiles(DIST, { registry: configuredRegistry() });
  if (!names.length) writeLicenses(bundled.flat());
}

/** Builds the targets and, unless only some are named, compresses what has changed. */
export async function buildSite(names: string[] = []): Promise<void> {
  await buildTargets(names);
  if (names.length) return;
  const start = performance.now();
  const count = await compressSite(DIST, COMPRESSION_CACHE);
  if (count) console.log(`wrote ${count} compressed files in ${((performance.now() - start) / 1000).toFixed(1)} s`);
}
