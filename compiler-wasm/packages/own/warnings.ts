import satisfies from 'semver/functions/satisfies.js';
import type { Problem } from '../../../protocol/reports.ts';
import { describeError, makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { ownerOf } from '../folders.ts';
import { placeOfNeed, readManifest } from '../manifest.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { verdictOn, wishesOf } from './wishes.ts';

/** A warning for each package that the project asks for in a version that cannot run here. */
export async function versionWarnings(site: Site): Promise<Problem[]> {
  const { files } = site;
  try {
    const unmet = [...(await wishesOf(site))].filter(
      ([name, { range }]) => name !== 'astro' && verdictOn(site, name, range) === 'substitute',
    );
    return unmet.map(([name, { range, source }]) =>
      makeProblem(
        files,
        'warning',
        `${source} asks for ${name} ${range}, but ${name} ${PROVIDED_VERSIONS[name]} runs here.`,
        {
          title: 'Another version',
          hint: `That version of ${name} cannot run in Orrery. To use it, run the project on Node.`,
          place: placeOfNeed(files, name),
        },
      ),
    );
  } catch (error) {
    return [{ ...describeError(files, error), severity: 'warning' }];
  }
}

/** Warns if the integration that holds `file` was not made for the release of Astro that runs. npm would refuse the pair. */
export function warnOfPeerRange({ files, release, reporter }: Site, file: string): void {
  const { name = '', version, peerDependencies } = readManifest(files, ownerOf(file));
  const range = peerDependencies?.astro ?? '*';
  if (satisfies(release.version, range, { includePrerelease: true })) return;
  const message = `${name} ${version} is made for Astro ${range}, and Astro ${release.version} runs here.`;
  const hint = `If it fails, ask for a version of ${name} that was made for this release.`;
  reporter.problems.set(`site:versions:${name}`, [
    makeProblem(files, 'warning', message, { title: 'Another version', hint, place: placeOfNeed(files, name) }),
  ]);
}
