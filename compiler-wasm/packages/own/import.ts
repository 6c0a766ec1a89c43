// Lets the engine itself use a project's copy of a compiler.
import { ROOT } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { packageEntry } from '../entry.ts';
import { notListed } from '../errors.ts';
import { splitSpecifier } from '../folders.ts';
import type { Unlisted } from '../install/tree.ts';
import { readManifest } from '../manifest.ts';
import { packageFolder } from '../package-folder.ts';
import { targetOf } from '../resolve.ts';

/** Installs the package that `name` refers to from the folder `owner`, even if Orrery has a copy. */
export async function installedFolder(site: Site, name: string, owner = ROOT, unlisted?: Unlisted): Promise<string> {
  const folder = await packageFolder(site, name, `${owner}/`, unlisted);
  if (!folder) throw notListed(site.files, name, name);
  return folder;
}

export const installedVersion = async (site: Site, name: string): Promise<string> =>
  readManifest(site.files, await installedFolder(site, name)).version ?? '';

interface ImportOptions extends Unlisted {
  owner?: string;
  /** With `require`, a compiler's entry is often one bundled file, where with `import` it is hundreds. */
  kind?: 'import' | 'require';
}

export async function importInstalled<Exports>(
  site: Site,
  specifier: string,
  { owner, kind, ...unlisted }: ImportOptions = {},
): Promise<Exports> {
  const { name, subpath } = splitSpecifier(specifier)!;
  const folder = await installedFolder(site, name, owner, unlisted);
  const file = packageEntry(folder, name, subpath, targetOf({ site, side: 'server' }, kind));
  return site.server.import<Exports>(file, `${ROOT}/`);
}
