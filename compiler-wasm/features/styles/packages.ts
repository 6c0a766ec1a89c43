import type { LoadContext } from '../../core/site/feature.ts';

/** The paths that a bare specifier may mean inside its package. */
export async function packagePaths(
  specifier: string,
  importer: string,
  { conditions }: { conditions: string[] },
  context: LoadContext,
): Promise<string[]> {
  const { stylesheetPaths } = await import('../../packages/stylesheets.ts');
  return (
    (await stylesheetPaths(specifier, importer, conditions, context)) ??
    context.resolve(specifier, importer).then(
      (id) => [id],
      () => [],
    )
  );
}

/** Installs the packages that these absolute paths or globs lead into. */
export async function installPaths(paths: string[], { site }: LoadContext): Promise<void> {
  for (const path of paths)
    if (path.includes('/node_modules')) await (await import('../../packages/on-disk/paths.ts')).installPath(site, path);
}
