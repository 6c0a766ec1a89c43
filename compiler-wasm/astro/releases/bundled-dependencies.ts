// The build replaces this module with the values that it exports (build/inlined-versions.ts).
import lock from '../../../package-lock.json' with { type: 'json' };
import { folderOf, type Packages } from '../../../project/packages/locks/npm.ts';

const packages = lock.packages as Packages;

/** The versions in the engine's bundle of what Astro and its own packages depend on. */
export const BUNDLED_DEPENDENCIES: Record<string, string> = {};

const owners = new Set(['node_modules/astro']);
for (const owner of owners) {
  for (const name of Object.keys(packages[owner].dependencies ?? {})) {
    const folder = folderOf(packages, owner, name)!;
    BUNDLED_DEPENDENCIES[name] ??= packages[folder].version!;
    if (name.startsWith('@astrojs/') && name !== '@astrojs/telemetry') owners.add(folder);
  }
}
