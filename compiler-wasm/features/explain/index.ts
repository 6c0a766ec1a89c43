// Names the cause of common mistakes, and offers a fix. Only this file loads with the engine. Nothing here changes what
// a project answers, so it all works in strict mode too.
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

const ignoredPages = ({ files, settings }: Site): string[] =>
  [...files.walk(`${urlToPath(settings.config.srcDir)}pages`)].filter(
    (file) => /\.md(x|oc)$/.test(file) && !settings.pageExtensions.some((ending) => file.endsWith(ending)),
  );

/** Gives an error a hint and a fix, if its cause is known. */
export const explainError = async (site: Site | undefined, error: Problem): Promise<Problem> =>
  (site && (await causes().then(({ explain }) => explain(site, error), ignore))) || error;

/** Finds the error behind a 404 or a 500 that was answered without anything being thrown. */
export const explainStatus = async (
  site: Site | undefined,
  status: number,
  url: string,
): Promise<Problem | undefined> =>
  site && (status === 500 || (status === 404 && ignoredPages(site).length))
    ? causes().then(({ behindStatus }) => behindStatus(site, status, url, ignoredPages(site)), ignore)
    : undefined;

async function warnOfPages(site: Site): Promise<void> {
  const pages = ignoredPages(site);
  const warnings = pages.length && (await import('./ignored-pages.ts').catch(ignore))?.warnings(site, pages);
  site.reporter.problems.set('site:ignored-pages', warnings || []);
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
    return import('./silent.ts').then(({ warnOf }) => warnOf(context), ignore).then(() => compiled);
  },
};
