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
  [
    /MDX files need|No entry type found for .*\.md(x|oc)$/,
    async () => (await import('./ignored-pages.ts')).explainFormat,
  ],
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

/** Lays explanations over problems that were only logged. They are withdrawn at the next edit, before a fix is stale. */
export async function explainEach(site: Site, problems: Problem[]): Promise<void> {
  for (const problem of problems) {
    const { hint, fix } = await explain(site, problem);
    if (hint !== problem.hint) site.reporter.problems.add('site:request:explained', { ...problem, hint, fix });
  }
}
