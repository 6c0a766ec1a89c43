// Splits text in which a line such as `// src/a.ts` starts each file.
import { nameInHeading } from './file-names.ts';

export interface NamedText {
  name: string;
  content: string;
}

export interface HeadedText {
  /** What comes before the first heading. */
  preamble: string;
  files: NamedText[];
}

interface Section {
  name: string;
  lines: string[];
}

const isRule = (line = '') => line.trimEnd() === '---';
const hasText = (line: string) => line.trim() !== '';

/** Drops the blank lines at both ends, and ends the last line. */
const joinLines = (lines: string[]): string =>
  lines.some(hasText) ? `${lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1).join('\n')}\n` : '';

/** Whether the last line ends the frontmatter that these lines start with. */
const endsFrontmatter = (lines: string[]) => isRule(lines.find(hasText)) && lines.filter(isRule).length === 2;

/** Whether the lines under a name read like the rest of a frontmatter that began above the name, as in Astro's docs. */
function continuesFrontmatter({ name, lines }: Section, isLast: boolean): boolean {
  const rules = lines.filter(isRule).length;
  const first = lines.find(hasText) ?? '';
  if (!rules || !/\.(astro|mdx?|mdoc)$/.test(name)) return false;
  // A `---` at the very end may belong to the next file.
  const ownRules = rules - Number(!isLast && isRule(lines.findLast(hasText)));
  // Markup cannot be the start of a frontmatter, and a first `---` that has a second opens one.
  return isRule(first) ? ownRules < 2 : !first.trimStart().startsWith('<');
}

/** `nameIn` gives the file's name if a line is a heading. */
export function splitAtHeadings(text: string, nameIn = nameInHeading): HeadedText {
  const sections: Section[] = [{ name: '', lines: [] }];
  for (const line of text.split('\n')) {
    const name = nameIn(line);
    if (name) sections.push({ name, lines: [] });
    else sections.at(-1)!.lines.push(line);
  }

  for (const [at, section] of sections.entries()) {
    const before = sections[at - 1]?.lines;
    if (!before || !isRule(before.findLast(hasText)) || endsFrontmatter(before)) continue;
    // This `---` is no part of the file before. It either starts this file, or only parts the two.
    before.length = before.findLastIndex(hasText);
    if (continuesFrontmatter(section, at === sections.length - 1)) section.lines.unshift('---');
  }
  const [preamble, ...files] = sections.map(({ name, lines }) => ({ name, content: joinLines(lines) }));
  return { preamble: preamble.content, files };
}
