// Astro passes over an MDX page if the config lacks the integration, and answers 404 without a word.
import type { Problem } from '../../../protocol/reports.ts';
import { urlToPath } from '../../core/files/paths.ts';
import { once } from '../../core/once.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { addIntegrationFix } from '../frameworks/integration-fix.ts';
import type { Cause, Explanation } from './cause.ts';

const MOST_WARNINGS = 20;

/** A site asks the registry once. Any edit that could change the fix makes a new site. */
const createRemedies = () => new Map<string, Promise<Explanation>>();

async function findRemedy(site: Site, name: string): Promise<Explanation> {
  const integration = `@astrojs/${name}`;
  const isProvided = name === 'mdx' && !site.release.downloaded;
  const range = isProvided ? undefined : await (await import('./fitting-range.ts')).fittingRange(site, integration);
  return {
    hint: `Import \`${name}\` from \`${integration}\` in the config, and add \`${name}()\` to its \`integrations\`.`,
    fix: addIntegrationFix(site.files, name, [integration], range),
  };
}

function remedy(site: Site, file: string): Promise<Explanation> {
  const name = file.endsWith('.mdoc') ? 'markdoc' : 'mdx';
  return once(site.state.of(createRemedies), name, () => findRemedy(site, name));
}

const describe = async (site: Site, severity: Problem['severity'], file: string): Promise<Problem> =>
  makeProblem(site.files, severity, `Astro ignores ${file}, because the config lacks the MDX integration.`, {
    title: 'Missing integration',
    place: { file },
    ...(await remedy(site, file)),
  });

/** The parts of the address that a page would have. */
const segmentsOf = ({ settings }: Site, file: string): string[] =>
  file
    .slice(`${urlToPath(settings.config.srcDir)}pages/`.length)
    .replace(/((^|\/)index)?\.\w+$/, '')
    .split('/')
    .filter(Boolean);

/** A leading underscore tells Astro to ignore a file, which is then no mistake. */
const meantAsPages = (site: Site, files: string[]) =>
  files.filter((file) => !segmentsOf(site, file).some((segment) => /^[_.]/.test(segment)));

export const warnings = (site: Site, files: string[]): Promise<Problem[]> =>
  Promise.all(
    meantAsPages(site, files)
      .slice(0, MOST_WARNINGS)
      .map((file) => describe(site, 'warning', file)),
  );

/** Returns an error if one of the ignored files would have answered this URL. */
export async function missedPage(site: Site, files: string[], url: string): Promise<Problem | undefined> {
  const base = site.settings.config.base.split('/').filter(Boolean);
  const asked = new URL(url).pathname.replace(/\/$/, '');
  const file = meantAsPages(site, files).find(
    (page) => new URL(`/${[...base, ...segmentsOf(site, page)].join('/')}`, url).pathname.replace(/\/$/, '') === asked,
  );
  return file ? describe(site, 'error', file) : undefined;
}

/** Explains an import of MDX, or a collection's entry in MDX or Markdoc. */
export const explainFormat: Cause = ({ site, error }) => remedy(site, error.message);
