import { isFrameworkComponent } from '../../../protocol/components.ts';
import { AstroError, AstroErrorData } from '../../astro/errors.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { replaceExpected } from '../../core/replace-expected.ts';
import type { LoadContext } from '../../core/site/feature.ts';

const quote = JSON.stringify;

interface Island {
  specifier: string;
  resolvedPath: string;
  localName: string;
}

type Islands = { code: string } & Record<'hydratedComponents' | 'clientOnlyComponents' | 'serverComponents', Island[]>;

/** `ids` maps each path that the compiler wrote to the id of its module. */
function replacePaths(code: string, side: 'client' | 'server', ids: Map<string, string>): string {
  const attribute = (path: string) => `"${side}:component-path": ${quote(path)}`;
  // The compiler also lists islands that it leaves out, such as the children of an element with `set:html`.
  if (!ids.size || !code.includes(`${side}:component-`)) return code;
  const written = [...ids].filter(([path]) => code.includes(attribute(path)));
  return (written.length ? written : [...ids]).reduce(
    (linked, [path, id]) => replaceExpected(linked, attribute(path), attribute(id), "Astro's compiler"),
    code,
  );
}

/** Points islands at the modules that their imports resolve to, and makes server islands known to the site. */
export async function linkIslands(result: Islands, context: LoadContext): Promise<Pick<Compiled, 'code' | 'islands'>> {
  const { site } = context;
  const [clientIds, serverIds] = [new Map<string, string>(), new Map<string, string>()];
  const islands = [];
  for (const island of [...result.hydratedComponents, ...result.clientOnlyComponents]) {
    const id = await context.resolve(island.specifier);
    const only = result.clientOnlyComponents.includes(island);
    if (only && isFrameworkComponent(id))
      await (await import('../frameworks/missing-integration.ts')).requireIntegration(id, context);
    clientIds.set(island.specifier, id);
    islands.push({ specifier: id, only });
  }
  for (const { specifier, resolvedPath, localName } of result.serverComponents) {
    if (!site.settings.adapter) throw new AstroError(AstroErrorData.NoAdapterInstalledServerIslands);
    const id = await context.resolve(specifier);
    serverIds.set(resolvedPath, id);
    const isTaken = [...site.serverIslands.values()].includes(localName);
    if (!site.serverIslands.has(id))
      site.serverIslands.set(id, isTaken ? `${localName}${site.serverIslands.size}` : localName);
  }
  return { code: replacePaths(replacePaths(result.code, 'client', clientIds), 'server', serverIds), islands };
}
