import { ROOT } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import { splitSpecifier } from '../folders.ts';
import { packageFolder } from '../package-folder.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { listedNames } from './paths.ts';

/**
 * Tools look for these packages only to test whether they are installed, which is not worth a download and a restart.
 */
const isProbedFor = (name: string, subpath: string) =>
  (isDevTool(name) || Object.hasOwn(PROVIDED_VERSIONS, name)) && ['.', './package.json'].includes(subpath);

/** Installs the listed package that a missing path is in. Resolves to whether a package was installed. */
export async function installMissedPath(site: Site, path: string): Promise<boolean> {
  const { name, subpath = '.' } = splitSpecifier(path.replace(`${ROOT}/node_modules/`, '')) ?? {};
  if (!name || !listedNames(site).includes(name) || isProbedFor(name, subpath)) return false;
  const isThere = () => site.files.isFolder(`${ROOT}/node_modules/${name}`);
  if (isThere()) return false;
  await packageFolder(site, name, `${ROOT}/`);
  return isThere();
}

/** Whether a `require` that failed would work if it had been known beforehand. */
export async function canRequire(site: Site, specifier: string, importer: string): Promise<boolean> {
  const { name, subpath = '.' } = splitSpecifier(specifier) ?? {};
  if (isNodeBuiltin(specifier)) return true;
  return !!name && !isProbedFor(name, subpath) && !!(await packageFolder(site, name, importer));
}
