// Names the cause of common mistakes, and offers a fix. Only this file loads with the engine. Nothing here changes what
// a project answers, so it all works in strict mode too.
import { FILE_PREFIX } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { isProjectPath, urlToPath } from '../../core/files/paths.ts';
import type { Feature } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

/** Cheap signs of the mistakes that Astro passes over in silence. They only decide what is worth parsing. */
const SIGNS =
  /request\??\.url\b(?!\s*[),])|\{[^{}]{0,200}\burl\b[^{}]{0,200}\}\s*=\s*Astro\.request|^---\s[^]*^---\s[^]*^---/m;
const MISPLACED_FENCE = /^\s*<[^]*\n---\s/;
const PRINTED_SITE = /[{+]\s*Astro\.site\s*[}+;]/;

/** A part that cannot be downloaded must not replace the error that it would have explained. */
const ignore = () => undefined;

const causes = () => import('./causes.ts');
const formats = () => import('./ignored-pages.ts');

const ignoredPages = ({ files, settings }: Site): string[] =>
  [...files.walk(`${urlToPath(settings.config.srcDir)}pages`)].filter(
    (file) => file.endsWith('.mdx') && !settings.pageExtensions.includes('.mdx'),
  );

/** Astro only logs the faults of content, and the errors that the project's own 500 page answers. */
async function explainLogged(site: Site): Promise<void> {
  const logged = site.reporter.problems
    .all()
    .filter(({ severity, message, fix }) => !fix && (severity === 'error' || message.startsWith('No entry type')));
  if (logged.length) await causes().then(({ explainEach }) => explainEach(site, logged), ignore);
}

/** Gives an error a hint and a fix, if its cause is known. */
export async function explainError(site: Site | undefined, error: Problem): Promise<Problem> {
  if (!site) return error;
  await explainLogged(site);
  return (await causes().then(({ explain }) => explain(site, error), ignore)) ?? error;
}

/** Looks behind a response for which nothing was thrown. Returns the error that made it a 404, if there is one. */
export async function explainResponse(site: Site | undefined, status: number, url: string) {
  if (!site || url.includes(FILE_PREFIX)) return undefined;
  await explainLogged(site);
  const pages = status === 404 ? ignoredPages(site) : [];
  return pages.length ? formats().then(({ missedPage }) => missedPage(site, pages, url), ignore) : undefined;
}

async function warnOfPages(site: Site): Promise<void> {
  const pages = ignoredPages(site);
  const found = pages.length && (await formats().then(({ warnings }) => warnings(site, pages), ignore));
  site.reporter.problems.set('site:ignored-pages', found || []);
}

export const silentMistakes: Feature = {
  start: warnOfPages,
  update: (site, changes) => (changes.some(({ kind }) => kind !== 'change') ? warnOfPages(site) : undefined),
  transform(compiled, context) {
    const { site, side, id } = context;
    const text = (side === 'server' && /\.(astro|m?[jt]s)$/.test(id) && isProjectPath(id) && site.files.text(id)) || '';
    const isSuspect =
      SIGNS.test(text) || MISPLACED_FENCE.test(text) || (!site.settings.config.site && PRINTED_SITE.test(text));
    if (!isSuspect) return compiled;
    return import('./silent.ts')
      .then(({ warnOf }) => warnOf(context))
      .catch(ignore)
      .then(() => compiled);
  },
};
