import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import { describeError, makeProblem } from '../core/problems/describe.ts';
import type { Problem } from '../../protocol/reports.ts';
import { PROVIDED_VERSIONS } from './shipped/versions.ts';
import { needOf, placeOfNeed } from './manifest.ts';

/** A warning for each package that `package.json` asks for in another version than the engine runs. */
export function versionWarnings(files: FileSystem): Problem[] {
  try {
    return Object.entries(PROVIDED_VERSIONS).flatMap(([name, version]) => {
      const range = needOf(files, ROOT, name)?.range ?? 'latest';
      if (range === 'latest' || (validRange(range) && satisfies(version, range))) return [];
      return makeProblem(
        files,
        'warning',
        `package.json asks for ${name} ${range}, but ${name} ${version} runs here.`,
        {
          title: 'Another version',
          hint: `Orrery comes with one version of ${name}. To use the one you ask for, run the project on Node.`,
          place: placeOfNeed(files, name),
        },
      );
    });
  } catch (error) {
    return [{ ...describeError(files, error), severity: 'warning' }];
  }
}
