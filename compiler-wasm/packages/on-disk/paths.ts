// A package is normally installed when it is imported. These functions install it for code that uses its path instead.
import { namesNeededBy } from '../../../project/packages/manifest.ts';
import { ROOT } from '../../core/files/paths.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import type { Site } from '../../core/site/site.ts';
import { splitSpecifier } from '../folders.ts';
import { readManifest } from '../manifest.ts';
import { packageFolder } from '../package-folder.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';

export const listedNames = ({ files }: Site): string[] => namesNeededBy(readManifest(files, ROOT));

/**
 * Installs packages that may not be needed. Errors are ignored so that they do not stop a page, unless a retry may
 * help.
 */
export async function installLikely(site: Site, names: Iterable<string>, importer = `${ROOT}/`): Promise<void> {
  const install = (name: string) =>
    packageFolder(site, name, importer).catch((error) => {
      if (error.details?.retry) throw error;
    });
  await Promise.all([...new Set(names)].map(install));
}

/** The listed packages that a name may stand for when only its start is known. */
export const namesStartingWith = (site: Site, start: string): string[] =>
  listedNames(site).filter(
    (name) => name.startsWith(start) && (!!start || !(isDevTool(name) || Object.hasOwn(PROVIDED_VERSIONS, name))),
  );

/** Installs the packages that an absolute path or glob leads into. */
export async function installPath(site: Site, path: string): Promise<void> {
  const [project, ...steps] = path.split(/\/node_modules(?:\/|$)/);
  if (project !== ROOT) return;
  let owner: string | undefined = ROOT;
  for (const step of steps) {
    const { name } = splitSpecifier(step) ?? {};
    if (!name) return installLikely(site, namesStartingWith(site, /^[\w@./-]*/.exec(step)![0]));
    owner = await packageFolder(site, name, `${owner}/`);
    if (!owner) return;
  }
}
