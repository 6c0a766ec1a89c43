import { parseFrontmatter } from '@astrojs/internal-helpers/frontmatter';
import { ProjectError } from '../../core/problems/project-error.ts';

/** An error as the YAML and TOML parsers report it. */
interface ParseError extends Error {
  linePos?: { line: number; col: number }[];
  /** From js-yaml, which releases before 7.3 use. It counts from 0. */
  mark?: { line: number; column: number };
  line?: number;
  column?: number;
}

export function explainParseError(error: unknown): { reason: string; line: number; column?: number } {
  const { message, linePos, mark } = error as ParseError;
  const place = mark ? { line: mark.line + 1, col: mark.column + 1 } : linePos?.[0];
  const { line = place?.line ?? 1, column = place?.col } = error as ParseError;
  // Remove the source excerpt that the parsers append, since a problem has its own code frame.
  return { reason: message.replace(/( at line \d+, column \d+:| \(\d+:\d+\))?\n[^]*/, ''), line, column };
}

/** Parses frontmatter. In the returned `content` it is replaced by whitespace, so that lines keep their numbers. */
export function readFrontmatter(text: string, file: string, parse = parseFrontmatter): ReturnType<typeof parse> {
  try {
    return parse(text, { frontmatter: 'empty-with-spaces' });
  } catch (error) {
    const { reason, line, column } = explainParseError(error);
    const linesAbove = /^\s*/.exec(text)![0].split('\n').length - 1;
    throw new ProjectError(`The frontmatter is not valid: ${reason}`, {
      title: 'MarkdownError',
      place: { file, line: line + linesAbove, column },
    });
  }
}
