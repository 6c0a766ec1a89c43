import type { Compiled } from '../../core/graph/module.ts';
import { traceBack } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';
import { compileScript } from '../scripts/typescript.ts';
import { ProjectError } from '../../core/problems/project-error.ts';

/** Strips the types that remain in a compiler's output. Line numbers are preserved, so its source map stays valid. */
export async function stripTypes(
  site: Site,
  compiled: Compiled,
  file: string,
  jsxImportSource?: string,
): Promise<Compiled> {
  try {
    return { ...compiled, code: (await compileScript(site, compiled.code, file, jsxImportSource)).code };
  } catch (error) {
    if (error instanceof ProjectError && error.details.place)
      error.details.place = traceBack(compiled.map, error.details.place);
    throw error;
  }
}
