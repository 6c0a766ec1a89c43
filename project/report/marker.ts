// The HTML comment at the start of a bug report's files. It holds what is neither a file nor meant for people.
import { settingsOf, type Project } from '../project.ts';
import { escapeText } from './written-file.ts';

const VERSION = 1;

export const MARKER_START = '<!-- orrery-report ';

export interface Marker extends Omit<Project, 'files'> {
  /** The end of the report's link, which tells it from other links in the issue or in the files. */
  linkEnd?: string;
  /** How many files the reporter's project has, which may be more than the report holds. */
  fileCount?: number;
}

export const writeMarker = (marker: Marker): string =>
  `${MARKER_START}${VERSION} ${escapeText(JSON.stringify(marker), /[<>]|-(?=-)/g)} -->`;

/** Returns nothing for HTML that has no marker. */
export function readMarker(html: string): Marker | undefined {
  const [, version, json] = /<!-- orrery-report (\d+) ([^<>]*) -->/.exec(html) ?? [];
  if (!version) return;
  if (Number(version) > VERSION) {
    throw new Error('This bug report was made by a newer version of Orrery. Open its link, or update Orrery.');
  }
  try {
    const { linkEnd, fileCount, ...settings } = JSON.parse(json);
    return { ...settingsOf(settings), linkEnd: linkEnd && String(linkEnd), fileCount: Number(fileCount) || 0 };
  } catch (cause) {
    throw new Error('This bug report is damaged: its "orrery-report" comment is not JSON.', { cause });
  }
}
