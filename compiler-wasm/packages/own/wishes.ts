// The versions that a project asks for of the packages that come with Orrery.
import intersects from 'semver/ranges/intersects.js';
import { LOCK_OF } from '../../../project/packages/files.ts';
import { isTarball } from '../../../project/packages/manifest.ts';
import { overrideIn } from '../../../project/packages/overrides.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT, projectPath } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { searchPath } from '../folders.ts';
import { readLock, type Lock } from '../install/lock.ts';
import { fits, parseSpec } from '../install/spec.ts';
import { needOf } from '../manifest.ts';
import { requirementsOf, type Requirements } from '../requirements.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { LINKED_TO_ASTRO, MADE_FOR_ASTRO, NONE, WORKING_VERSIONS } from './policy.ts';

export interface Wish {
  /** A range or an address, or the version that a lock has chosen from the range. */
  range: string;
  isPatched?: boolean;
  /** The file that `range` comes from. */
  source: string;
}

/**
 * `provided` means that Orrery's copy fits the range, and `own` that the project's version is installed. `substitute`
 * means that Orrery's copy runs in place of a version that cannot run here.
 */
export type Verdict = 'provided' | 'own' | 'substitute';

export function verdictOn(
  { release }: Pick<Site, 'release'>,
  name: string,
  { range, isPatched }: Omit<Wish, 'source'>,
): Verdict {
  const spec = parseSpec(name, range);
  if (spec && release.downloaded && name === LINKED_TO_ASTRO) return 'own';
  const isFitting = spec && (spec.isTag ? spec.range === 'latest' : fits(spec, name, PROVIDED_VERSIONS[name]));
  if (isFitting && !isPatched) return 'provided';
  const working = release.downloaded && MADE_FOR_ASTRO.includes(name) ? '*' : WORKING_VERSIONS[name];
  if (working === NONE) return 'substitute';
  if (!spec) return isTarball(range) || range.startsWith('file:') ? 'own' : 'substitute';
  return !working || isFitting || (!spec.isTag && intersects(spec.range, working, { loose: true }))
    ? 'own'
    : 'substitute';
}

/** Returns what the project or a workspace asks for of a package, or undefined if none lists it. */
export function wishFor(
  files: FileSystem,
  requirements: Requirements,
  { entries, isNpms }: Lock,
  name: string,
): Wish | undefined {
  const owner = requirements.folders.find((folder) => needOf(files, folder, name));
  if (!owner) return undefined;
  const written = needOf(files, owner, name)!.range;
  const local = requirements.localFolder(owner, name);
  const range = local ? `file:${projectPath(local)}` : requirements.rangeFor(owner, name, written);
  const pin = requirements.pinFor(owner, name, written);
  const entry = searchPath(owner, name)
    .map((folder) => entries.get(folder))
    .find(Boolean);
  // The registry may have another package under the version that was locked for an address.
  const locked = parseSpec(name, range) && (entry && (isNpms || !pin) ? entry : pin);
  const isLocked = locked?.version && (locked.name ?? name) === name;
  const source = isLocked
    ? LOCK_OF[locked === pin ? requirements.manager! : 'npm']
    : projectPath(`${owner}/package.json`);
  const isPatched = isLocked ? requirements.patchesFor(name, locked.version).length > 0 : requirements.isPatched(name);
  return { range: isLocked ? locked.version! : range, source, isPatched };
}

/** A package that nothing lists is still wished for if an override or a patch names it. */
function unlistedWish(requirements: Requirements, name: string): Wish | undefined {
  const version = PROVIDED_VERSIONS[name];
  const isPatched = requirements.patchesFor(name, version).length > 0;
  if (!isPatched && overrideIn(requirements.setup.overrides, name, version) === undefined) return undefined;
  return { range: requirements.rangeFor(ROOT, name, version), source: 'package.json', isPatched };
}

export async function readWishes(files: FileSystem): Promise<Map<string, Wish>> {
  const requirements = await requirementsOf(files);
  const lock = readLock(files, requirements);
  const wishes = new Map<string, Wish>();
  for (const name of Object.keys(PROVIDED_VERSIONS)) {
    const wish = wishFor(files, requirements, lock, name) ?? unlistedWish(requirements, name);
    if (wish) wishes.set(name, wish);
  }
  return wishes;
}

const readSiteWishes = ({ files }: Site) => readWishes(files);

/** Returns the wishes by name. An edit to a file that they come from makes a new site. */
export const wishesOf = (site: Site): Promise<Map<string, Wish>> => site.state.of(readSiteWishes);
