import { ROOT } from '../core/files/paths.ts';
import type { LoadContext } from '../core/site/feature.ts';
import { namesNeededBy, readManifest } from './manifest.ts';
import { isProvided, packageFolder } from './resolve.ts';

/** A string that is a scope and no more, so that a name must be joined to it at run time. */
const BARE_SCOPE = /['"`](@[\w-]+)\/(?:['"`]|\$\{)/g;

/**
 * Some packages read others from the disk without importing them, as icon loaders read `@iconify-json/…`. That cannot
 * wait for a download, so the project's packages in a scope that the code names are installed beforehand.
 */
export async function installCompanions(code: string, { site }: LoadContext): Promise<void> {
  const scopes = new Set(Array.from(code.matchAll(BARE_SCOPE), ([, scope]) => scope));
  if (!scopes.size) return;
  const names = namesNeededBy(readManifest(site.files, ROOT)).filter(
    (name) => scopes.has(name.split('/')[0]) && !isProvided(name),
  );
  await Promise.all(
    names.map((name) =>
      packageFolder(site, name, `${ROOT}/`).catch((error) => {
        // It was only a guess that the package is needed.
        if (error.details?.retry) throw error;
      }),
    ),
  );
}
