import type { LoadContext } from '../site/feature.ts';

/** The paths that a bare specifier may mean inside its package. */
export async function packagePaths(
  specifier: string,
  importer: string,
  _search: { conditions: string[] },
  context: LoadContext,
): Promise<string[]> {
  return context.resolve(specifier, importer).then(
    (id) => [id],
    () => [],
  );
}
