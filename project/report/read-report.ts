import type { Code, Html, Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type { FileContent, Files } from '../../protocol/files.ts';
import { byteLength, checkProject } from '../../protocol/limits.ts';
import { contentAt, sameContent } from '../changes.ts';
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
  /** The written files that differ from the link's, and were taken instead. */
  edited: string[];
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

const withoutSpace = (content: FileContent) => (typeof content === 'string' ? content.replace(/\s+/g, '') : content);

const FOREIGN = /[^\0-\x7f]/gu;

/**
 * Whether `written` is what a wrong code page makes of `linked`. It has question marks for what the code page lacks, or
 * a character for each byte of UTF-8, as after PowerShell's `>`. If the code page was a guess, it may have any letters.
 */
function isGarbled(written: FileContent, linked: FileContent, isGuessed: boolean): boolean {
  if (typeof written !== 'string' || typeof linked !== 'string' || linked.search(FOREIGN) < 0) return false;
  const [mine, theirs] = [written, linked].map((text) => text.replace(/[ \t\r\n]+/g, ''));
  const outline = (text: string) => text.replace(FOREIGN, '?').replace(/\?+/g, '?');
  const lost = (text: string) => text.split(/[?\ufffd]/).length;
  const byteByByte = theirs.replace(FOREIGN, (character) => '?'.repeat(byteLength(character)));
  if (outline(mine) !== outline(theirs)) return false;
  return isGuessed || lost(mine) > lost(theirs) || mine.replace(FOREIGN, '?') === byteByByte;
}

/**
 * A written file wins over the link's, because it is what people have read and may have corrected. Where only white
 * space or the code page differs, the link's is kept, because mail, editors and shells change those unasked.
 */
function editedFiles(linked: Files, written: Files, isGuessed: boolean): Files {
  const unwritten = Object.keys(linked).filter((path) => !Object.hasOwn(written, path));
  const edited = Object.entries(written).flatMap(([name, content]) => {
    const namesakes = Object.hasOwn(linked, name)
      ? [name]
      : unwritten.filter((path) => isGarbled(name, path, isGuessed));
    const isSame = (path: string) =>
      withoutSpace(content) === withoutSpace(linked[path]) || isGarbled(content, linked[path], isGuessed);
    return namesakes.some(isSame) ? [] : [[namesakes.length === 1 ? namesakes[0] : name, content]];
  });
  return Object.fromEntries(edited);
}

/** Like `readBugReport`, and says more. `isGuessed` means that the text's code page was not known for sure. */
export function inspectBugReport(input: string, isGuessed = false): ReadReport | undefined {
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
    return link ? { project: decodeLink(link), missing: 0, edited: [] } : undefined;
  }

  const { marker, whole } = written;
  const linked = marker.linkEnd ? readLinked(text, marker.linkEnd) : undefined;
  if (!linked && !whole) throw new Error('This bug report is cut short: the end of its files is missing.');
  const edited = editedFiles(linked?.files ?? {}, written.files, isGuessed);
  const files = { ...linked?.files, ...edited };
  const held = Object.keys(files).length;
  if (!held) throw new Error('This bug report holds no files. Look for a zip that is attached to the issue.');
  checkProject(files);
  return {
    project: { files, ...settingsOf(marker) },
    missing: Math.max(0, (marker.fileCount ?? 0) - held),
    edited: linked
      ? Object.keys(edited).filter((path) => !sameContent(contentAt(linked.files, path), edited[path]))
      : [],
  };
}

/**
 * Gives the project of a bug report, which may have other text around it, or nothing if the text holds no report.
 * Throws an error for the user if it holds one that is cut short, damaged, empty or past a limit.
 */
export const readBugReport = (text: string): Project | undefined => inspectBugReport(text)?.project;
