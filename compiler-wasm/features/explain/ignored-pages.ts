// Astro passes over a page whose format needs an integration that the config lacks, and answers 404 without a word.
import type { Problem } from '../../../protocol/reports.ts';
import { urlToPath } from '../../core/files/paths.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { addIntegrationFix } from '../frameworks/integration-fix.ts';
import type { Cause } from './cause.ts';

const MOST_WARNINGS = 20;

function remedy(site: Site, file: string) {
  const name = file.endsWith('.mdx') ? 'mdx' : 'markdoc';
  return {
    hint: `Import \`${name}\` from \`@astrojs/${name}\` in the config, and add \`${name}()\` to its \`integrations\`.`,
    fix: addIntegrationFix(site.files, name, [`@astrojs/${name}`]),
  };
}

const describe = (site: Site, severity: Problem['severity'], file: string): Problem =>
  makeProblem(site.files, severity, `Astro ignores ${file}, because the config has no integration for its format.`, {
    title: 'Missing integration',
    place: { file },
    ...remedy(site, file),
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

export const warnings = (site: Site, files: string[]): Problem[] =>
  meantAsPages(site, files)
    .slice(0, MOST_WARNINGS)
    .map((file) => describe(site, 'warning', file));

/** Returns an error if one of the ignored files would have answered this URL. */
export function missedPage(site: Site, files: string[], url: string): Problem | undefined {
  const base = site.settings.config.base.split('/').filter(Boolean);
  const asked = new URL(url).pathname.replace(/\/$/, '');
  const file = meantAsPages(site, files).find(
    (page) => new URL(`/${[...base, ...segmentsOf(site, page)].join('/')}`, url).pathname.replace(/\/$/, '') === asked,
  );
  return file ? describe(site, 'error', file) : undefined;
}

export const explainMdxImport: Cause = ({ site }) => remedy(site, '.mdx');
