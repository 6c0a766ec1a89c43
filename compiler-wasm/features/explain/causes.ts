import type { Problem } from '../../../protocol/reports.ts';
import type { Site } from '../../core/site/site.ts';
import { writtenAt, type Cause } from './cause.ts';

/**
 * The first cause that explains an error wins. Each is downloaded when its pattern matches an error's title and message.
 * The patterns cover the wording of Chrome, Firefox and Safari.
 */
const CAUSES: [pattern: RegExp, load: () => Promise<Cause>][] = [
  [/^(CompilerError|ReferenceError)/, async () => (await import('./frontmatter.ts')).explainFrontmatter],
  [
    /is not defined|Can't find variable|Expected component `/,
    async () => (await import('./missing-import.ts')).explainMissingImport,
  ],
  [/Unable to render \w+ because/, async () => (await import('./wrong-import.ts')).explainWrongImport],
  [
    /Could not import|find (the )?stylesheet|^(Unknown package|Registry unreachable)/,
    async () => (await import('./import-path.ts')).explainImportPath,
  ],
  [/MDX files need/, async () => (await import('./ignored-pages.ts')).explainMdxImport],
  [/\[RSS\][^]*\(site\)/, async () => (await import('./missing-site.ts')).explainFeed],
  [/^TypeError/, async () => (await import('./request-url.ts')).explainRequestUrl],
  [/^TypeError/, async () => (await import('./missing-site.ts')).explainMissingSite],
];

export async function explain(site: Site, error: Problem): Promise<Problem> {
  const file = error.location && writtenAt(site, error.location.file);
  if (!file) return error;
  for (const [pattern, load] of CAUSES) {
    if (!pattern.test(`${error.title}: ${error.message}`)) continue;
    // A cause that fails, on a file that does not parse for example, must not replace the user's error with its own.
    const explanation = await load()
      .then((cause) => cause({ site, error, file }))
      .catch(() => undefined);
    if (explanation) return { ...error, ...explanation };
  }
  return error;
}

export async function behindStatus(site: Site, status: number, url: string, ignoredPages: string[]) {
  if (status === 404)
    return import('./ignored-pages.ts').then(
      ({ missedPage }) => missedPage(site, ignoredPages, url),
      () => undefined,
    );
  // Astro only logs an error when the project has its own 500 page. That page stays in view, so no error is returned.
  const { problems } = site.reporter;
  const logged = problems.all().filter(({ severity, hint }) => severity === 'error' && !hint);
  for (const error of logged) {
    const explained = await explain(site, error);
    if (explained !== error) problems.add('site:request:explained', explained);
  }
}
