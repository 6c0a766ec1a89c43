// Decides whether an import of a package that comes with Orrery gets Orrery's copy or a copy from the registry.
import { ROOT } from '../../core/files/paths.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { ResolveRequest } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { isDeduped } from '../../core/site/vite-options.ts';
import { splitSpecifier } from '../folders.ts';
import { needOf, readManifest } from '../manifest.ts';
import { requirementsOf } from '../requirements.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { DEDUPED, isSetUpByEngine, tiedTo } from './policy.ts';
import { verdictOn, wishesOf } from './wishes.ts';

/** Each of these depends on exactly its own version of `tailwindcss`. */
export const TAILWIND_PLUGINS = ['@tailwindcss/vite', '@tailwindcss/postcss'];

/** Whether the project's own imports of a package get an installed copy. */
export async function runsOwn(site: Site, name: string): Promise<boolean> {
  const wishes = await wishesOf(site);
  const deciding = name === 'tailwindcss' && !wishes.has(name) ? TAILWIND_PLUGINS : tiedTo(name);
  return deciding.some((other) => wishes.has(other) && verdictOn(site, other, wishes.get(other)!) === 'own');
}

function warnOfSubstitute({ files, reporter }: Site, owner: string, name: string, range: string): void {
  const message = `${readManifest(files, owner).name} asks for ${name} ${range}, but ${name} ${PROVIDED_VERSIONS[name]} runs here.`;
  reporter.problems.set(`site:versions:${owner}:${name}`, [
    makeProblem(files, 'warning', message, { title: 'Another version' }),
  ]);
}

/**
 * Resolves to the folder from which to look for the installed copy, or to undefined if the importer gets Orrery's copy.
 */
export async function ownCopyFrom(site: Site, name: string, importer: string): Promise<string | undefined> {
  const requirements = await requirementsOf(site.files);
  const owner = requirements.dependentOf(name, importer);
  const need =
    owner !== ROOT && !DEDUPED.includes(name) && !isDeduped(site, name) ? needOf(site.files, owner, name) : undefined;
  const isPeer = need?.field === 'peerDependencies';
  if (await runsOwn(site, name)) return need ? owner : ROOT;
  if (!need || (isPeer && (await wishesOf(site)).has(name))) return undefined;
  const range = requirements.rangeFor(owner, name, need.range);
  const verdict = verdictOn(site, name, { range, isPatched: requirements.isPatched(name) });
  if (verdict === 'substitute' && !isPeer) warnOfSubstitute(site, owner, name, range);
  return verdict === 'own' ? owner : undefined;
}

export const importsOwn = async ({
  site,
  specifier,
  importer,
}: Pick<ResolveRequest, 'site' | 'specifier' | 'importer'>): Promise<boolean> =>
  !isSetUpByEngine(specifier) && !!(await ownCopyFrom(site, splitSpecifier(specifier)!.name, importer));
