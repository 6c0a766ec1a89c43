import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { ProjectError, placeAt } from '../problems/project-error.ts';
import type { Compile } from '../site/feature.ts';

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

export const compile: Compile = (context) => {
  const value = parseJson(context.text(), context.path);
  const keys = value && typeof value === 'object' && !Array.isArray(value) ? Object.keys(value) : [];
  const named = keys
    .filter((key) => /^[a-z_$][\w$]*$/i.test(key) && key !== 'default')
    .map((key, index) => `const v${index} = data.${key}; export { v${index} as ${key} };`);
  return {
    code: `const data = JSON.parse(${JSON.stringify(JSON.stringify(value))}); export default data; ${named.join(' ')}`,
  };
};
