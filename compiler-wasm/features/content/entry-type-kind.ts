import { renderModuleOf } from '../../astro/content/entry-types.ts';
import { pathToUrl } from '../../core/files/paths.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile } from '../../core/site/feature.ts';

export const compile: Compile = async (context) => {
  const { site, id, path } = context;
  const hookContext = {
    // In watch mode the integration leaves images where they are. A build here replaces their URLs afterwards.
    meta: { watchMode: true },
    addWatchFile: context.watch,
    resolve: (specifier: string, importer?: string) =>
      context.resolve(specifier, importer).then(
        (found) => ({ id: found }),
        () => null,
      ),
    error(error: string | Error): never {
      throw typeof error === 'string' ? new ProjectError(error) : error;
    },
  };
  const entry = { contents: context.text(), fileUrl: pathToUrl(path), viteId: id };
  const result = await renderModuleOf(site, path)!.call(hookContext as never, entry);
  return {
    code: typeof result === 'string' ? result : result!.code!,
    head: { containsHead: false, propagates: false },
    // The map is empty, because no line of this code corresponds to a line of the file.
    map: { version: 3, sources: [], names: [], mappings: '' },
  };
};
