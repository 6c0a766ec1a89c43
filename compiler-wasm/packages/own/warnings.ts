import type { Problem } from '../../../protocol/reports.ts';
import { describeError, makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { placeOfNeed } from '../manifest.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { verdictOn, wishesOf } from './wishes.ts';

/** A warning for each package that the project asks for in a version that cannot run here. */
export async function versionWarnings(site: Site): Promise<Problem[]> {
  const { files } = site;
  try {
    const unmet = [...(await wishesOf(site))].filter(([name, { range }]) => verdictOn(name, range) === 'substitute');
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
