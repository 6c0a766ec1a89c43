import type { Files } from '../protocol/files.ts';
import type { SourceLocation } from '../protocol/reports.ts';
import { baseName } from './paths.ts';

export interface TextMatch extends Required<SourceLocation> {
  /** The match, between a little of its line on either side. */
  excerpt: [before: string, match: string, after: string];
}

const BEFORE = 16;
const AFTER = 100;

/** Finds plain text in the text files, in the order of their paths. */
export function searchFiles(files: Files, query: string, { matchCase = false, most = Infinity } = {}): TextMatch[] {
  const matches: TextMatch[] = [];
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), matchCase ? 'g' : 'gi');
  for (const file of Object.keys(files).sort()) {
    const content = files[file];
    if (!query || typeof content !== 'string' || content.search(pattern) < 0) continue;
    for (const [index, text] of content.split(/\r\n?|\n/).entries()) {
      for (const { 0: match, index: at } of text.matchAll(pattern)) {
        const lead = text.slice(0, at).trimStart();
        const before = lead.length > BEFORE ? `…${lead.slice(-BEFORE)}` : lead;
        const after = text.slice(at + match.length, at + match.length + AFTER);
        matches.push({ file, line: index + 1, column: at + 1, excerpt: [before, match, after] });
        if (matches.length >= most) return matches;
      }
    }
  }
  return matches;
}

function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) if (!(at = text.indexOf(letter, at) + 1)) return false;
  return true;
}

/** The paths that have the query's letters in order, with the likeliest first. */
export function findPaths(paths: string[], query: string): string[] {
  const wanted = query.toLowerCase().replace(/\s/g, '');
  if (!wanted) return paths;
  const rankOf = (path: string) => {
    const name = baseName(path);
    const tests = [
      name.startsWith(wanted),
      name.includes(wanted),
      path.includes(wanted),
      hasInOrder(name, wanted),
      true,
    ];
    return hasInOrder(path, wanted) ? tests.indexOf(true) : -1;
  };
  return paths
    .map((path) => ({ path, rank: rankOf(path.toLowerCase()) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.path.length - b.path.length)
    .map(({ path }) => path);
}
