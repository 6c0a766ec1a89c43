import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { ProjectError, placeAt } from './project-error.ts';

function invalidJson(text: string, file: string, fault: ParseError | undefined, fallback = ''): ProjectError {
  const message = fault
    ? printParseErrorCode(fault.error).replace(/(?<!^)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    : fallback;
  return new ProjectError(`This is not valid JSON: ${message}.`, {
    title: 'SyntaxError',
    place: placeAt(file, text, fault?.offset ?? 0),
  });
}

/** `JSON.parse`, with an error that names the file and the line. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Browsers disagree on whether the message gives a position.
    const faults: ParseError[] = [];
    parse(text, faults, { disallowComments: true });
    throw invalidJson(text, file, faults[0], (error as Error).message);
  }
}

/** Like `parseJson`, but allows comments and trailing commas. */
export function parseJsonWithComments(text: string, file: string): unknown {
  const faults: ParseError[] = [];
  const value = parse(text.replace(/^\uFEFF/, ' '), faults, { allowTrailingComma: true });
  if (faults.length) throw invalidJson(text, file, faults[0]);
  return value;
}
