import { readText } from '../../headless/text.ts';

export interface Mistake {
  file: string;
  line?: number;
  cause: string;
}

/** Returns nothing, and notes the mistake, if the file cannot be read as text. */
export function readSource(file: string, mistakes: Mistake[]): string | undefined {
  try {
    return readText(file);
  } catch (error) {
    mistakes.push({ file, cause: (error as Error).message });
  }
}

/** Holds every mistake found in a tutorial. Its message has one line for each, in the form `file:line: cause`. */
export class TutorialError extends Error {
  override name = 'TutorialError';
  readonly mistakes: Mistake[];

  constructor(mistakes: Mistake[]) {
    super(mistakes.map(({ file, line, cause }) => `${file}${line ? `:${line}` : ''}: ${cause}`).join('\n'));
    this.mistakes = mistakes;
  }
}
