// A project may import what npm installs along with Astro and the other provided packages, without listing it.
import fs from 'node:fs';
import path from 'node:path';
import type { ProvidedDependencies } from '../../compiler-wasm/packages/shipped/catalog.ts';
import { PROVIDED_VERSIONS } from '../../compiler-wasm/packages/shipped/versions.ts';
import { folderOf, type Packages } from '../../project/packages/locks/npm.ts';
import { ROOT } from '../target.ts';

/** Collects ranges breadth first, because npm hoists the version that the shallowest package asks for. */
function rangesBelow(packages: Packages, provided: string): Record<string, string> {
  const ranges: Record<string, string> = {};
  const reached = new Set([`node_modules/${provided}`]);
  for (const owner of reached) {
    for (const [name, range] of Object.entries(packages[owner]?.dependencies ?? {})) {
      ranges[name] ??= range;
      reached.add(folderOf(packages, owner, name) ?? `node_modules/${name}`);
    }
  }
  return ranges;
}

export function providedDependencies(): ProvidedDependencies {
  const { packages } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'));
  const names = new Set(['astro', ...Object.keys(PROVIDED_VERSIONS)]);
  return Object.fromEntries([...names].map((name) => [name, rangesBelow(packages, name)]));
}
