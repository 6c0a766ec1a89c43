import type { Manifest } from '../../../project/packages/manifest.ts';
import { ROOT } from '../../core/files/paths.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import type { LockEntries } from './lock.ts';
import type { Registry } from './registry.ts';
import { fits, parseSpec, pickRelease } from './spec.ts';

type Dependency = [name: string, range: string];

/** Limits the search, so that the error for a misspelt import does not take minutes. */
const MOST_PACKAGES = 300;

/** npm installs peers too, unless they are optional. */
const installedWith = ({ dependencies, peerDependencies = {}, peerDependenciesMeta }: Manifest): Dependency[] => [
  ...Object.entries(dependencies ?? {}),
  ...Object.entries(peerDependencies).filter(([name]) => !peerDependenciesMeta?.[name]?.optional),
];

/**
 * Finds the range in which these packages depend on one of the `wanted` names, directly or indirectly. The shallowest
 * dependency wins, because npm hoists that version. Only version lists are downloaded, and none for a locked package.
 */
export async function searchDependencies(
  wanted: string[],
  level: Dependency[],
  { registry, entries }: { registry: Registry; entries: LockEntries },
): Promise<string | undefined> {
  async function dependenciesOf([name, range]: Dependency) {
    const [spec, entry] = [parseSpec(name, range), entries.get(`${ROOT}/node_modules/${name}`)];
    if (entry && (!spec || fits(spec, entry.name ?? name, entry.version))) return installedWith(entry);
    if (!spec) return [];
    const packument = await registry.packument(spec.name).catch(() => ({}));
    return installedWith(pickRelease(packument, spec) ?? {});
  }

  const seen = new Set(Object.keys(PROVIDED_VERSIONS));
  while (level.length && seen.size < MOST_PACKAGES) {
    const fresh = level.filter(([name]) => !seen.has(name) && seen.add(name));
    level = (await Promise.all(fresh.map(dependenciesOf))).flat();
    const found = level.find(([name]) => wanted.includes(name));
    if (found) return found[1];
  }
}
