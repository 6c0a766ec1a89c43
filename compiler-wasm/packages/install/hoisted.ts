import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import { namesNeededBy, needOf, readManifest, type Manifest } from '../manifest.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import type { LockEntries } from './lock.ts';
import type { Registry } from './registry.ts';
import { fits, parseSpec, pickRelease } from './spec.ts';

/** Limits the search, so that the error for a misspelt import does not take minutes. */
const MOST_PACKAGES = 300;

/** npm installs peers too, unless they are optional. */
const installedWith = ({ dependencies, peerDependencies = {}, peerDependenciesMeta }: Manifest) => [
  ...Object.entries(dependencies ?? {}),
  ...Object.entries(peerDependencies).filter(([name]) => !peerDependenciesMeta?.[name]?.optional),
];

/**
 * Finds the range in which the project's packages depend on `wanted`, directly or indirectly. The shallowest dependency
 * wins, because npm hoists that version. Only version lists are downloaded, and none for a locked package.
 */
export async function searchDependencies(
  wanted: string,
  { files, registry, entries }: { files: FileSystem; registry: Registry; entries: LockEntries },
): Promise<string | undefined> {
  async function dependenciesOf([name, range]: [string, string]) {
    const [spec, entry] = [parseSpec(name, range), entries.get(`${ROOT}/node_modules/${name}`)];
    if (!spec) return [];
    if (entry && fits(spec, entry.name ?? name, entry.version)) return installedWith(entry);
    const packument = await registry.packument(spec.name).catch(() => ({}));
    return installedWith(pickRelease(packument, spec) ?? {});
  }

  const seen = new Set(Object.keys(PROVIDED_VERSIONS));
  const listed = namesNeededBy(readManifest(files, ROOT)).filter((name) => !isDevTool(name));
  let level = listed.map((name): [string, string] => [name, needOf(files, ROOT, name)!.range]);
  while (level.length && seen.size < MOST_PACKAGES) {
    const fresh = level.filter(([name]) => !seen.has(name) && seen.add(name));
    level = (await Promise.all(fresh.map(dependenciesOf))).flat();
    const found = level.find(([name]) => name === wanted);
    if (found) return found[1];
  }
}
