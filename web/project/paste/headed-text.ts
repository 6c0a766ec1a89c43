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

const isRule = (line = '') => line.trimEnd() === '---';
const hasText = (line: string) => line.trim() !== '';

/** Drops the blank lines at both ends, and ends the last line. */
export const joinLines = (lines: string[]): string =>
  lines.some(hasText) ? `${lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1).join('\n')}\n` : '';

/** Whether the last line ends the frontmatter that these lines start with. */
const endsFrontmatter = (lines: string[]) => isRule(lines.find(hasText)) && lines.filter(isRule).length === 2;

export function splitAtHeadings(text: string): HeadedText {
  const sections: { name: string; lines: string[] }[] = [{ name: '', lines: [] }];
  for (const line of text.split('\n')) {
    const name = nameInHeading(line);
    if (name) sections.push({ name, lines: [] });
    else sections.at(-1)!.lines.push(line);
  }

  for (const [at, { name, lines }] of sections.entries()) {
    const before = sections[at - 1]?.lines;
    if (!before || !isRule(before.findLast(hasText)) || endsFrontmatter(before)) continue;
    // This `---` is no part of the file before. Either it only parts the two, or it starts this file's frontmatter,
    // with the name inside as in Astro's docs.
    before.length = before.findLastIndex(hasText);
    const rules = lines.filter(isRule).length;
    const hasOwnStart =
      isRule(lines.find(hasText)) &&
      (name.endsWith('.astro') ? (rules > 1 && !isRule(lines.findLast(hasText))) || rules > 2 : rules > 1);
    const onlyParts =
      rules === 1 && at < sections.length - 1 && isRule(lines.findLast(hasText)) && /^\s*</.test(lines.find(hasText)!);
    if (/\.(astro|mdx?|mdoc)$/.test(name) && rules && !hasOwnStart && !onlyParts) lines.unshift('---');
  }
  const [preamble, ...files] = sections.map(({ name, lines }) => ({ name, content: joinLines(lines) }));
  return { preamble: preamble.content, files };
}
