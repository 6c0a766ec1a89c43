import lock from '../../package-lock.json' with { type: 'json' };
import { folderOf, type Packages } from '../../project/packages/locks/npm.ts';
import { namesNeededBy } from '../../project/packages/manifest.ts';

/** A package.json that lists these packages, and the whole lock that npm would write for it, taken from Orrery's own. */
export function lockedProject(names: string[]): Record<'package.json' | 'package-lock.json', string> {
  const all: Packages = lock.packages;
  const dependencies = Object.fromEntries(names.map((name) => [name, `^${all[`node_modules/${name}`].version}`]));
  const packages = new Map([['', { dependencies } as Packages[string]]]);
  for (const [folder, entry] of packages) {
    for (const name of namesNeededBy(entry).filter((name) => !entry.peerDependenciesMeta?.[name]?.optional)) {
      const found = folderOf(all, folder, name);
      if (found && !packages.has(found)) packages.set(found, { ...all[found], dev: undefined });
    }
  }
  return {
    'package.json': JSON.stringify({ type: 'module', scripts: { dev: 'astro dev' }, dependencies }, null, 2),
    'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: Object.fromEntries(packages) }, null, 2),
  };
}
