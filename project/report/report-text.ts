// The text of a bug report, in the fields of Astro's issue form.
import type { Files } from '../../protocol/files.ts';
import { count } from '../wording.ts';
import { settingsOf, type Project } from '../project.ts';
import { RENDERED_LINK_LENGTH, type Fields } from './issue-form.ts';
import { codeBlock, collapsed, inlineCode } from './markdown.ts';
import { writeMarker } from './marker.ts';
import { writeFile } from './written-file.ts';

const MOST_NAMED = 12;

/** What a report holds of a project. */
export interface Contents {
  link?: string;
  written: Files;
  /** The project's files that are in the link only. */
  onlyLinked: string[];
  /** The project's files that are nowhere in the report. */
  missing: string[];
}

function named(paths: string[]): string {
  const rest = paths.length - MOST_NAMED;
  const names = paths.slice(0, MOST_NAMED).map((path) => inlineCode(path.slice(-200)));
  return [...names, ...(rest > 0 ? [`and ${rest} more`] : [])].join(', ');
}

function filesBlock(project: Project, { link, written, onlyLinked, missing }: Contents): string {
  const entries = Object.entries(written);
  const fileCount = entries.length + onlyLinked.length + missing.length;
  const share = entries.length < fileCount ? `${entries.length} of ` : '';
  return collapsed(`The reproduction, written out (${share}${count(fileCount, 'file')})`, [
    writeMarker({ ...settingsOf(project), fileCount, linkEnd: link?.slice(-16) }),
    ...(onlyLinked.length ? [`Only in the link: ${named(onlyLinked)}.`] : []),
    ...(missing.length ? [`Not in this report: ${named(missing)}.`] : []),
    ...entries.map(([path, content]) => writeFile(path, content)),
  ]);
}

function reproductionOf({ link, written }: Contents): string {
  if (link) return link.length <= RENDERED_LINK_LENGTH ? link : 'The link and the files are in the description above.';
  return Object.keys(written).length
    ? 'The files are written out in the description above.'
    : 'The project is too large for an issue. See the attached zip.';
}

/** `run` is the result of `describeRun`. */
export function fieldsOf(project: Project, info: string, run: string[], contents: Contents): Fields {
  const { link = '' } = contents;
  const longLink =
    link.length > RENDERED_LINK_LENGTH
      ? [collapsed('A link to the reproduction in Orrery, to copy into the address bar', [codeBlock('text', link)])]
      : [];
  const description = [...run, filesBlock(project, contents), ...longLink].join('\n\n');
  return { info, description, reproduction: reproductionOf(contents) };
}

/** The whole report, under the headings that GitHub gives an issue which was made with the form. */
export const markdownOf = ({ info, description, reproduction }: Fields): string =>
  [
    '### Astro Info',
    codeBlock('block', info),
    '### Describe the Bug',
    description,
    "### What's the expected result?",
    '<!-- Say what should happen instead. -->',
    '### Link to Minimal Reproducible Example',
    `${URL.canParse(reproduction) ? `[Open the reproduction in Orrery](<${reproduction}>)` : reproduction}\n`,
  ].join('\n\n');
