import { codeBlock, inlineCode } from '../report/markdown.ts';
import type { BisectResult } from './bisection.ts';
import type { ResponseDiff } from './response-diff.ts';

const MOST_LINES = 60;
const LONGEST_LINE = 300;

export const releaseNotesUrl = (version: string): string =>
  `https://github.com/withastro/astro/releases/tag/${encodeURIComponent(`astro@${version}`)}`;

/** Says what skipped releases leave open, if any do. */
export const skippedNote = ({ skipped, firstBad }: BisectResult): string | undefined =>
  skipped.length
    ? `${skipped.join(', ')} could not be judged, so the change came in ${skipped.length > 1 ? 'one of those' : 'that release'} or in ${firstBad}.`
    : undefined;

function diffText(diff: ResponseDiff): string {
  const all = diff.flatMap(({ part, lines }) => [
    `@@ ${part} @@`,
    ...lines.map(({ sign, text }) => (sign === '…' ? '  …' : `${sign} ${text}`)),
  ]);
  const shown = all
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return [...shown, ...(all.length > MOST_LINES ? [`  … and ${all.length - MOST_LINES} more lines`] : [])].join('\n');
}

/** Markdown for an issue tracker. */
export function bisectReport(result: BisectResult): string {
  const { lastGood, firstBad, path, diff } = result;
  return [
    `Bisected with Orrery, by ${diff ? 'comparing the responses for' : 'looking at'} ${inlineCode(path)}:`,
    `- Last good release: Astro ${lastGood}\n- First bad release: Astro ${firstBad} ([release notes](${releaseNotesUrl(firstBad)}))`,
    skippedNote(result),
    diff?.length && codeBlock('diff', diffText(diff)),
  ]
    .filter(Boolean)
    .join('\n\n');
}
