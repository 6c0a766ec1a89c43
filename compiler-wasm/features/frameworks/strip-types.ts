import type { Compiled } from '../../core/graph/module.ts';
import { traceBack } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';
import { compileScript } from '../scripts/typescript.ts';
import { ProjectError } from '../../core/problems/project-error.ts';

/** For a compiler's output that still has the source's types in it. Lines stay where they were, so its map holds. */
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
