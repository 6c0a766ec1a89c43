export interface Frontmatter {
  /** The text between the two fences. */
  text: string;
  /** Where that text begins in the file. */
  start: number;
  /** Where the closing fence ends. */
  end: number;
}

const OPENING_FENCE = /^\s*---[ \t]*(\r?\n)?/;
const CLOSING_FENCE = /^[ \t]*---/m;

/** Finds the block between two `---` fences at the top of a component or of a Markdown file. */
export function splitFrontmatter(source: string): Frontmatter | undefined {
  const start = OPENING_FENCE.exec(source)?.[0].length;
  const closing = start === undefined ? null : CLOSING_FENCE.exec(source.slice(start));
  if (start === undefined || !closing) return undefined;
  return { text: source.slice(start, start + closing.index), start, end: start + closing.index + closing[0].length };
}
