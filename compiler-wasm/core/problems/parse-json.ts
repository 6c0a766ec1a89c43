import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { ProjectError, placeAt } from './project-error.ts';

/** `JSON.parse`, with an error that names the file and the line. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Browsers disagree on whether the message gives a position.
    const faults: ParseError[] = [];
    parse(text, faults, { disallowComments: true });
    const message = faults.length
      ? printParseErrorCode(faults[0].error).replace(/(?<!^)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      : (error as Error).message;
    throw new ProjectError(`This is not valid JSON: ${message}.`, {
      title: 'SyntaxError',
      place: placeAt(file, text, faults[0]?.offset ?? 0),
    });
  }
}
