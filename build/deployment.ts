import fs from 'node:fs';
import path from 'node:path';
import { COMPRESSION_CACHE } from '../headless/installation.ts';
import { compressDeployment } from '../cli/deployment/compress.ts';
import { writeDeploymentFiles } from '../cli/deployment/deployment-files.ts';
import { configuredRegistry } from '../headless/registry.ts';
import { writeLicenses } from './licenses.ts';
import { runTarget } from './run-targets.ts';
import { DIST, type Target } from './target.ts';

/** Every file in `targets/` has one target as its default export. */
export async function loadTargets(): Promise<Target[]> {
  const files = fs.readdirSync(path.join(import.meta.dirname, 'targets')).filter((file) => /^[^.].*\.ts$/.test(file));
  return Promise.all(files.sort().map(async (file) => (await import(`./targets/${file}`)).default));
}

/** Builds the targets with these names, or all of them. */
export async function buildTargets(names: string[] = []): Promise<void> {
  const targets = await loadTargets();
  const known = targets.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${known.join(', ')}.`);
  const bundled: string[][] = [];
  for (const target of targets) {
    if (!names.length || names.includes(target.name)) bundled.push((await runTarget(target)).bundled);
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
