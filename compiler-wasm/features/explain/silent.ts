import { absolutePath, projectPath } from '../../core/files/paths.ts';
import { writtenFile } from '../../core/files/rewritten.ts';
import { placeAt } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { writtenAt } from './cause.ts';
import { strayFrontmatter } from './frontmatter.ts';
import { printedSites } from './missing-site.ts';
import { urlReads } from './request-url.ts';
import { parse } from './syntax.ts';

/** Each fix holds the file's whole text, so only this many are reported for one file. */
const MOST_WARNINGS = 20;

/** Warns of the mistakes in a module for which Astro would give a wrong page and no error. */
export async function warnOf({ site, path, warn }: LoadContext): Promise<void> {
  const file = writtenAt(site, writtenFile(site.files, projectPath(path)));
  const source = file && (await parse(site, file));
  if (!source) return;
  const findings = [strayFrontmatter(source, source) ?? [], urlReads(source), printedSites(site, source)].flat();
  for (const { at, message, fix } of findings.slice(0, MOST_WARNINGS))
    warn(message, { fix, place: placeAt(absolutePath(source.path), source.text, at) });
}
