// Puts as much of a project into a bug report as an issue on GitHub holds.
import type { FileContent } from '../../protocol/files.ts';
import { encodeLink } from '../link.ts';
import { LOCK_FILES } from '../packages/files.ts';
import { pruneLocks } from '../partial-locks/prune-locks.ts';
import { withLinkRelease } from '../releases/link-release.ts';
import { appLink } from '../sharing.ts';
import { astroInfo } from './astro-info.ts';
import { describeRun, type Run } from './describe-run.ts';
import { ISSUE_LENGTH, type Fields } from './issue-form.ts';
import { fieldsOf, markdownOf, type Contents } from './report-text.ts';

/** The rest of the issue is left for the reporter's own words. */
const REPORT_LENGTH = ISSUE_LENGTH - 2000;

/** A larger project cannot be expected to compress into an issue, so no time is spent on trying. */
const LARGEST_LINKED = 5_000_000;

export interface ReportRequest extends Run {
  /** The app's address. */
  deployment: URL;
  /** The files that the reporter chose not to share. */
  leftOut?: string[];
}

export interface BugReport extends Fields, Contents {
  markdown: string;
  /** The files that were to be shared, and that found no room. */
  unfitted: string[];
  /** Whether it has the link, and every source file written out. */
  isWhole: boolean;
}

type Entry = [path: string, content: FileContent];

/** The project with its locks pruned in one way. `sources` are the text files other than locks. */
interface Variant {
  all: Entry[];
  texts: Entry[];
  sources: Entry[];
  link?: string;
}

/** A browser sends each line break of a form as two characters. */
export const postedLength = (text: string): number => text.length + text.split('\n').length - 1;

const sizeOf = (entries: Entry[]) => entries.reduce((sum, [, { length }]) => sum + length, 0);
const isText = ([, content]: Entry) => typeof content === 'string';
const isLock = ([path]: Entry) => LOCK_FILES.includes(path);
const isSource = (entry: Entry) => isText(entry) && !isLock(entry);

export function bugReport(request: ReportRequest): BugReport {
  const { project, deployment, leftOut = [] } = request;
  const info = astroInfo(project, request);
  const run = describeRun(request);
  const chosen = Object.entries(project.files).filter(([path]) => !leftOut.includes(path));

  function variant(lean: boolean): Variant {
    const shared = pruneLocks({ ...withLinkRelease(project), files: Object.fromEntries(chosen) }, lean);
    const all = Object.entries(shared.files);
    const link = sizeOf(all) <= LARGEST_LINKED ? appLink(deployment, encodeLink(shared)) : undefined;
    return { all, link, texts: all.filter(isText), sources: all.filter(isSource) };
  }

  function compose(all: Entry[], entries: Entry[], link?: string): BugReport {
    const written = Object.fromEntries(entries);
    const rest = all.map(([path]) => path).filter((path) => !Object.hasOwn(written, path));
    const unfitted = link ? [] : rest;
    const contents = { link, written, onlyLinked: link ? rest : [], missing: [...unfitted, ...leftOut] };
    const fields = fieldsOf(project, info, run, contents);
    const isWhole = !!link && all.filter(isSource).every(([path]) => Object.hasOwn(written, path));
    return { ...contents, ...fields, markdown: markdownOf(fields), unfitted, isWhole };
  }

  function ifFits(all: Entry[], entries: Entry[], link?: string): BugReport | undefined {
    if (sizeOf(entries) + (link?.length ?? 0) > REPORT_LENGTH) return;
    const report = compose(all, entries, link);
    return postedLength(report.markdown) <= REPORT_LENGTH ? report : undefined;
  }

  /** Writes out as many of the smallest files as fit beside the link, starting with the one in the editor. */
  function withSomeFiles({ all, sources, link }: Variant): BugReport | undefined {
    const rank = ([path, { length }]: Entry) => (path === project.open && length < REPORT_LENGTH / 4 ? -1 : length);
    const ordered = sources.toSorted((a, b) => rank(a) - rank(b));
    let best: BugReport | undefined;
    for (let [low, high] = [0, ordered.length]; link && low <= high;) {
      const middle = (low + high) >> 1;
      const report = ifFits(all, ordered.slice(0, middle), link);
      if (report) [best, low] = [report, middle + 1];
      else high = middle - 1;
    }
    return best;
  }

  const withLink = ({ all, texts, sources, link }: Variant) =>
    link ? (ifFits(all, texts, link) ?? ifFits(all, sources, link)) : undefined;

  const full = variant(false);
  const whole = withLink(full);
  if (whole) return whole;
  const lean = chosen.some(isLock) ? variant(true) : full;
  const inEither = (attempt: (one: Variant) => BugReport | undefined) => attempt(full) ?? attempt(lean);
  const allButLocks = lean.all.filter((entry) => !isLock(entry));
  // The source files come before the link, because they are what a maintainer can use without Orrery.
  return (
    withLink(lean) ??
    inEither(({ all }) => ifFits(all, all)) ??
    ifFits(lean.all, allButLocks) ??
    inEither(({ all, texts }) => ifFits(all, texts)) ??
    ifFits(lean.all, lean.sources) ??
    inEither(withSomeFiles) ??
    compose(lean.all, [])
  );
}
