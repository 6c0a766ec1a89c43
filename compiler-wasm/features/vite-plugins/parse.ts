import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, type Comment } from 'acorn';

export interface ParseOptions {
  lang?: string;
  sourceType?: string;
  allowReturnOutsideFunction?: boolean;
}

/** An ESTree with `start` and `end` on each node, as `this.parse` and Vite's `parseAst` give. */
export function parseAst(code: string, options?: ParseOptions | null, comments?: Comment[]): object {
  const { lang = 'js', sourceType, allowReturnOutsideFunction } = options ?? {};
  const parser = lang === 'js' ? Parser : Parser.extend(tsPlugin({ jsx: lang.endsWith('x') }));
  return parser.parse(code, {
    ecmaVersion: 'latest',
    sourceType: sourceType === 'script' ? 'script' : 'module',
    locations: lang !== 'js',
    allowReturnOutsideFunction,
    onComment: Array.isArray(comments) ? comments : undefined,
  });
}

/** Vite's `parseSync`, which takes the language from the file's name, and returns its errors. */
export function parseFile(file: string, code: string, options?: ParseOptions | null) {
  const lang = /\.[cm]?([jt]sx?)$/.exec(file)?.[1];
  const comments: Comment[] = [];
  try {
    return { program: parseAst(code, { lang, ...options }, comments), comments, errors: [] };
  } catch (error) {
    const program = { type: 'Program', body: [], start: 0, end: 0 };
    return { program, comments, errors: [{ severity: 'Error', message: (error as Error).message, labels: [] }] };
  }
}
