import type { Compiled } from '../graph/module.ts';
import { traceBack } from '../graph/stack.ts';
import { compileScript } from '../kinds/typescript.ts';
import { ProjectError } from '../problems/project-error.ts';

/** For a compiler's output that still has the source's types in it. Lines stay where they were, so its map holds. */
export async function stripTypes(compiled: Compiled, file: string, jsxImportSource?: string): Promise<Compiled> {
  try {
    return { ...compiled, code: (await compileScript(compiled.code, file, jsxImportSource)).code };
  } catch (error) {
    if (error instanceof ProjectError && error.details.place)
      error.details.place = traceBack(compiled.map, error.details.place);
    throw error;
  }
}
