export interface Mistake {
  file: string;
  line?: number;
  cause: string;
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
