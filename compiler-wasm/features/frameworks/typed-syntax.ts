import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, type Options } from 'acorn';
import type { Program } from 'estree';
import { ProjectError } from '../../core/problems/project-error.ts';

const TypedParser = Parser.extend(tsPlugin({ jsx: true }));

/** Parses TypeScript with JSX. */
export const parseTyped = (code: string, options?: Partial<Options>): Program =>
  TypedParser.parse(code, {
    ecmaVersion: 'latest',
    sourceType: 'module',
    locations: true,
    ranges: true,
    ...options,
  }) as Program;

export function syntaxErrorIn(code: string, file: string): ProjectError | undefined {
  try {
    parseTyped(code);
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const place = { file, line: loc?.line, column: loc && loc.column + 1 };
    return new ProjectError(message.replace(/ \(\d+:\d+\)$/, ''), { title: 'SyntaxError', place });
  }
}
