import type { Code, Html, Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type { FileContent, Files } from '../../../protocol/files.ts';
import { checkProject } from '../../../protocol/limits.ts';
import { contentAt } from '../changes.ts';
import { decodeLink, type Project } from '../link.ts';
import { settingsOf } from '../project.ts';
import { MARKER_START, readMarker, type Marker } from './marker.ts';
import { readFile } from './written-file.ts';

/** This leaves room for a whole thread of comments around a report. Parsing much more would freeze the page. */
const MOST_CHARACTERS = 1_000_000;

/** A report that has no written files, as earlier releases made them, is known by the text of its link. */
const LABELLED_LINK = /\[Open the reproduction in Orrery\]\(<?([^\s>)]+)/;

/** Only blocks matter here, and unmatched marks inside a paragraph can take the parser minutes. */
const BLOCKS_ONLY = {
  disable: { null: ['attention', 'autolink', 'codeText', 'htmlText', 'labelEnd', 'labelStartImage', 'labelStartLink'] },
};

export interface ReadReport {
  project: Project;
  /** How many of the reporter's files the report does not hold. */
  missing: number;
}

interface Written {
  marker: Marker;
  files: Files;
  /** False if the text ends before the block of files does. */
  whole: boolean;
}

function blocksOf(node: Nodes): (Code | Html)[] {
  if (node.type === 'code' || node.type === 'html') return [node];
  return 'children' in node && node.type !== 'paragraph' ? node.children.flatMap(blocksOf) : [];
}

function readWritten(markdown: string): Written | undefined {
  let marker: Marker | undefined;
  const entries = [];
  for (const block of blocksOf(fromMarkdown(markdown, { extensions: [BLOCKS_ONLY] }))) {
    if (block.type === 'code') {
      const entry = marker && readFile(block.meta ?? '', block.value);
      if (entry) entries.push(entry);
    } else if (!marker) marker = readMarker(block.value);
    else if (block.value.includes('</details>')) return { marker, files: Object.fromEntries(entries), whole: true };
  }
  return marker && { marker, files: {}, whole: false };
}

function readLinked(text: string, linkEnd: string): Project | undefined {
  for (const [link] of text.matchAll(/#\d+\.[\w-]+/g)) {
    try {
      if (link.endsWith(linkEnd)) return decodeLink(link);
    } catch {
      // The written files stand in for a link that was damaged.
    }
  }
}

const withoutSpace = (content: FileContent | null) =>
  typeof content === 'string' ? content.replace(/\s+/g, '') : content;

/**
 * A written file wins over the link's, because it is what people have read and may have corrected. Where only white
 * space differs, the link's is kept, because mail and editors change white space unasked.
 */
function merge(linked: Files, written: Files): Files {
  const isEdited = ([path, content]: [string, FileContent]) =>
    withoutSpace(content) !== withoutSpace(contentAt(linked, path));
  return { ...linked, ...Object.fromEntries(Object.entries(written).filter(isEdited)) };
}

/** Like `readBugReport`, and also says how many files are missing. */
export function inspectBugReport(input: string): ReadReport | undefined {
  const text = input.replace(/\r\n?/g, '\n');
  const start = text.indexOf(MARKER_START);
  if (start >= 0 && text.length > MOST_CHARACTERS) {
    throw new RangeError('This text is too long to be read as a bug report. Give only the report.');
  }
  // A code block that is left open in the text above would swallow the report, so the second try starts below it.
  const written =
    start < 0 ? undefined : (readWritten(text) ?? readWritten(text.slice(text.lastIndexOf('\n', start) + 1)));
  if (!written) {
    const link = LABELLED_LINK.exec(text)?.[1];
    return link ? { project: decodeLink(link), missing: 0 } : undefined;
  }

  const { marker, whole } = written;
  const linked = marker.linkEnd ? readLinked(text, marker.linkEnd) : undefined;
  if (!linked && !whole) throw new Error('This bug report is cut short: the end of its files is missing.');
  const files = merge(linked?.files ?? {}, written.files);
  const held = Object.keys(files).length;
  if (!held) throw new Error('This bug report holds no files. Look for a zip that is attached to the issue.');
  checkProject(files);
  return { project: { files, ...settingsOf(marker) }, missing: Math.max(0, (marker.fileCount ?? 0) - held) };
}

/**
 * Gives the project of a bug report, which may have other text around it, or nothing if the text holds no report.
 * Throws an error for the user if it holds one that is cut short, damaged, empty or past a limit.
 */
export const readBugReport = (text: string): Project | undefined => inspectBugReport(text)?.project;
