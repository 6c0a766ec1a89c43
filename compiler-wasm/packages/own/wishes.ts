// The versions that a project asks for of the packages that come with Orrery.
import intersects from 'semver/ranges/intersects.js';
import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { LOCK_FILE, PNPM_LOCK, PNPM_WORKSPACE, localPath } from '../folders.ts';
import { fits, parseSpec } from '../install/spec.ts';
import { needOf, readManifest } from '../manifest.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { LINKED_TO_ASTRO, MADE_FOR_ASTRO, WORKING_VERSIONS } from './policy.ts';

export interface Wish {
  /** A range, or the version that a lock has chosen from it. */
  range: string;
  /** The file that `range` comes from. */
  source: 'package.json' | 'package-lock.json' | 'pnpm-lock.yaml';
}

/**
 * `provided` means that Orrery's copy fits the range, and `own` that the project's version is installed. `substitute`
 * means that Orrery's copy runs in place of a version that cannot run here.
 */
export type Verdict = 'provided' | 'own' | 'substitute';

export function verdictOn({ release }: Pick<Site, 'release'>, name: string, range: string): Verdict {
  const spec = parseSpec(name, range);
  if (spec && release.downloaded && name === LINKED_TO_ASTRO) return 'own';
  if (spec && (spec.isTag ? spec.range === 'latest' : fits(spec, name, PROVIDED_VERSIONS[name]))) return 'provided';
  const working = release.downloaded && MADE_FOR_ASTRO.includes(name) ? '*' : WORKING_VERSIONS[name];
  if (!spec) return localPath(range) && !working ? 'own' : 'substitute';
  return !working || (!spec.isTag && intersects(spec.range, working, { loose: true })) ? 'own' : 'substitute';
}

export async function readWishes(files: FileSystem): Promise<Map<string, Wish>> {
  const project = readManifest(files, ROOT);
  const usesPnpm = !!project.pnpm || files.isFile(PNPM_LOCK) || files.isFile(PNPM_WORKSPACE);
  const pnpm = usesPnpm ? await (await import('../install/pnpm.ts')).pnpmOf(files) : undefined;
  const lock = files.isFile(LOCK_FILE)
    ? (await import('../install/lock.ts')).readLock(files, files.text(LOCK_FILE), project)
    : undefined;

  function wishFor(name: string, written: string): Wish {
    const range = pnpm?.rangeFor(ROOT, name, written) ?? written;
    const entry = lock?.get(`${ROOT}/node_modules/${name}`);
    const locked = entry ?? pnpm?.pinFor(ROOT, name, range);
    if (!locked?.version || (locked.name ?? name) !== name) return { range, source: 'package.json' };
    return { range: locked.version, source: entry ? 'package-lock.json' : 'pnpm-lock.yaml' };
  }

  const listed = Object.keys(PROVIDED_VERSIONS).filter((name) => needOf(files, ROOT, name));
  return new Map(listed.map((name) => [name, wishFor(name, needOf(files, ROOT, name)!.range)]));
}

const wishesBySite = new WeakMap<Site, Promise<Map<string, Wish>>>();

/**
 * Returns the wishes by name, for the packages that `package.json` lists. An edit to that file or a lock makes a new
 * site.
 */
export function wishesOf(site: Site): Promise<Map<string, Wish>> {
  if (!wishesBySite.has(site)) wishesBySite.set(site, readWishes(site.files));
  return wishesBySite.get(site)!;
}
