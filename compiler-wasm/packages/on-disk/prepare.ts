import { dirname, join } from 'pathe';
import { ROOT, urlToPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { applyAlias } from '../../core/site/aliases.ts';
import type { LoadContext, ResolveRequest } from '../../core/site/feature.ts';
import { resolveFile } from '../../core/site/resolve.ts';
import { withRequires } from '../commonjs/wrap.ts';
import { isInstalled } from '../folders.ts';
import { installMentioned } from './mentions.ts';
import { installPath } from './paths.ts';

/** Prepares the packages that a compiled module uses without importing them. Line numbers are preserved. */
export async function prepareModule(compiled: Compiled, context: LoadContext): Promise<Compiled> {
  const { site, side, path } = context;
  let { code } = compiled;
  if (!isInstalled(path) && (side === 'server' || code.includes('import.meta.glob')))
    await installMentioned(site, code, path);
  if (side === 'browser') return compiled;
  if (/createRequire|getBuiltinModule/.test(code) && !code.includes('__commonJs'))
    code = await withRequires({ ...context, text: () => code });
  if (code.includes('import.meta.resolve'))
    code = `import { resolverFor as __resolverFor } from 'orrery:commonjs'; import.meta.resolve = __resolverFor(${JSON.stringify(path)});${code.replace(/^#!/, '//')}`;
  return { ...compiled, code };
}

/** Resolves a specifier that is a path into `node_modules`, directly or through an alias. */
export async function resolveIntoPackage(request: ResolveRequest): Promise<string | undefined> {
  const { site, specifier, importer } = request;
  for (const target of [...site.aliases.flatMap((alias) => applyAlias(alias, specifier)), specifier]) {
    if (!target.includes('node_modules/')) continue;
    const written = target.startsWith('file:') ? urlToPath(target) : target;
    const base = written.startsWith('.') && importer.startsWith('/') ? dirname(`${importer}_`) : ROOT;
    const path = written.startsWith(`${ROOT}/`) ? join(written) : join(base, written);
    const find = () => resolveFile({ ...request, specifier: path });
    if (!find()) await installPath(site, path);
    if (find()) return find();
  }
}
