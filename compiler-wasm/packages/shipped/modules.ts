import { basename } from 'pathe';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile, ResolveRequest } from '../../core/site/feature.ts';
import { CHUNK_PREFIX } from './catalog.ts';
import { importShipped, loadCatalog, readShipped } from './files.ts';
import { SHIPPED_VERSIONS } from './versions.ts';

const LINKED = '/node_modules/orrery/shipped/';
const NATIVE = `${LINKED}native/`;

/** `name` is the package that the specifier belongs to. */
export async function resolve({ site, side, specifier }: ResolveRequest, name: string): Promise<string> {
  if (specifier.startsWith(CHUNK_PREFIX)) return LINKED + basename(specifier);
  const catalog = await loadCatalog(site);
  const variant = catalog[site.command === 'build' ? 'production' : 'development'];
  const native = side === 'server' && (variant.native[specifier] ?? catalog.compilers[specifier]);
  if (native) return NATIVE + native;
  const linked = variant[side][specifier];
  if (linked) return LINKED + linked;
  throw new ProjectError(`Could not import "${specifier}".`, {
    title: 'FailedToLoadModuleSSR',
    hint: `Orrery ships ${name} ${SHIPPED_VERSIONS[name]}, which has no such module for the ${side}. Check the path against the package's exports.`,
  });
}

export const compile: Compile = async ({ site, path }) =>
  path.startsWith(NATIVE)
    ? { namespace: await importShipped(site, basename(path)) }
    : { code: await readShipped(site, basename(path)) };
