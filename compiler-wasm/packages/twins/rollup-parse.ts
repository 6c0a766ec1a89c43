// `rollup/parseAst`. Rollup's native parser makes the same ESTree as Acorn, which it replaced.
import { parse } from 'acorn';
import { notAvailable } from './services.ts';

interface ParseOptions {
  allowReturnOutsideFunction?: boolean;
  jsx?: boolean;
}

function parseAst(code: string, { allowReturnOutsideFunction, jsx }: ParseOptions = {}): object {
  if (jsx) throw notAvailable("The `jsx` option of Rollup's parseAst()");
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction });
  } catch (error) {
    throw Object.assign(error as Error, { name: 'RollupError', code: 'PARSE_ERROR' });
  }
}

export const createTwin = (): object => ({
  parseAst,
  parseAstAsync: async (code: string, options?: ParseOptions) => parseAst(code, options),
});
