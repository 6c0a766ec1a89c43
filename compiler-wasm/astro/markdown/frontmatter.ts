import { parseFrontmatter } from '@astrojs/internal-helpers/frontmatter';
import { ProjectError } from '../../core/problems/project-error.ts';

/** As the YAML and TOML parsers report it. */
interface ParseError extends Error {
  linePos?: { line: number; col: number }[];
  line?: number;
  column?: number;
}

export function explainParseError(error: unknown): { reason: string; line: number; column?: number } {
  const { message, linePos, line = linePos?.[0].line ?? 1, column = linePos?.[0].col } = error as ParseError;
  // The parsers go on to draw the line, which a problem does for itself.
  return { reason: message.replace(/( at line \d+, column \d+:)?\n[^]*/, ''), line, column };
}

/** Blanks take the frontmatter's place in `content`, so that lines keep their numbers. */
export function readFrontmatter(text: string, file: string): ReturnType<typeof parseFrontmatter> {
  try {
    return parseFrontmatter(text, { frontmatter: 'empty-with-spaces' });
  } catch (error) {
    const { reason, line, column } = explainParseError(error);
    const linesAbove = /^\s*/.exec(text)![0].split('\n').length - 1;
    throw new ProjectError(`The frontmatter is not valid: ${reason}`, {
      title: 'MarkdownError',
      place: { file, line: line + linesAbove, column },
    });
  }
}
