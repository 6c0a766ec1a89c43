// The errors for each way in which a package can fail to install or load, worded for the user.
import { applyEdits, modify } from 'jsonc-parser';
import { isGitAddress, localPath } from '../../project/packages/manifest.ts';
import type { FileSystem } from '../core/files/file-system.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import { PROJECT_MANIFEST } from './folders.ts';
import { placeOfNeed } from './manifest.ts';

const RUN_ON_NODE = 'Use a package in plain JavaScript or WebAssembly, or run the project on Node.';

function manifestWith(files: FileSystem, name: string): string {
  const text = files.text(PROJECT_MANIFEST) ?? '{\n  "type": "module"\n}\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  // The lock file will record the version, so the fix does not need to query the registry.
  const edits = modify(text, ['dependencies', name], '*', {
    formattingOptions: { insertSpaces: indent !== '\t', tabSize: indent.length },
    getInsertionIndex: (names) => names.filter((other) => other < name).length,
  });
  return applyEdits(text, edits);
}

export const notListed = (files: FileSystem, name: string, specifier: string, neededBy?: string): ProjectError =>
  new ProjectError(
    `Could not import "${specifier}"${neededBy ? `, which ${neededBy} needs` : ''}: the package "${name}" is not in package.json.`,
    {
      title: 'Package not installed',
      hint: 'Check the spelling, or add the package to install it from the registry.',
      fix: { label: `Add ${name} to package.json`, changes: { 'package.json': manifestWith(files, name) } },
    },
  );

export const unknownPackage = (files: FileSystem, name: string, version?: string): ProjectError =>
  new ProjectError(`The registry has no ${version ? `version ${version} of` : 'package named'} "${name}".`, {
    title: 'Unknown package',
    hint: version
      ? 'It may have been withdrawn. Ask for another version in package.json.'
      : 'Check the spelling. Private packages cannot be installed here.',
    place: placeOfNeed(files, name),
  });

export const impossibleRange = (
  files: FileSystem,
  name: string,
  range: string,
  newest: string[],
  neededBy?: string,
): ProjectError =>
  new ProjectError(`No version of "${name}" matches "${range}"${neededBy ? `, which ${neededBy} asks for` : ''}.`, {
    title: 'No matching version',
    hint: newest.length ? `The newest in the registry: ${newest.join(', ')}.` : 'The registry has no version of it.',
    place: neededBy ? undefined : placeOfNeed(files, name),
  });

function whyUnsupported(range: string): string {
  if (isGitAddress(range)) return 'and a browser cannot fetch from Git';
  if (range.startsWith('workspace:')) return 'but no workspace of the project has that name';
  if (range.startsWith('catalog:')) return 'but the project has no such catalog entry';
  return localPath(range) ? 'but that is not in the project' : 'which is not a version range, a tag or an address';
}

export const unsupportedSource = (files: FileSystem, name: string, range: string): ProjectError =>
  new ProjectError(`"${name}" is asked for as "${range}", ${whyUnsupported(range)}.`, {
    title: 'Unsupported dependency',
    hint: "A package can come from the registry, from a tarball's URL, or from a folder or a tarball in the project.",
    place: placeOfNeed(files, name),
  });

export const notAllowed = (files: FileSystem, name: string, url: string): ProjectError =>
  new ProjectError(`"${name}" comes from ${url}, and its download has not been allowed.`, {
    title: 'Download not allowed',
    hint: 'Retry to be asked again.',
    place: placeOfNeed(files, name),
    retry: true,
  });

export const networkFailure = (name: string, registry: string, reason: string): ProjectError =>
  new ProjectError(`"${name}" could not be downloaded from ${new URL(registry).host}: ${reason}.`, {
    title: 'Registry unreachable',
    hint: 'Check the connection, wait a moment, and retry.',
    retry: true,
  });

export const badHash = (label: string): ProjectError =>
  new ProjectError(`The download of ${label} does not match its integrity hash, so it was not installed.`, {
    title: 'Integrity check failed',
    hint: 'It may have been damaged on the way: retry. If it fails again, the registry or package-lock.json is wrong.',
    retry: true,
  });

export const changedAtAddress = (name: string, address: string): ProjectError =>
  new ProjectError(`${address} no longer has the build of "${name}" that the lock file has.`, {
    title: 'Unknown package',
  });

export const badArchive = (label: string, reason: string): ProjectError =>
  new ProjectError(`The tarball of ${label} could not be unpacked: ${reason}`, { title: 'Broken package' });

export const tooLarge = (what: string, limit: string): ProjectError =>
  new ProjectError(`${what} is over the limit of ${limit}.`, {
    title: 'Package too large',
    hint: 'Use a smaller package, or run the project on Node.',
  });

export const needsNativeCode = (name: string): ProjectError =>
  new ProjectError(`The package "${name}" needs native code, which cannot run in a browser.`, {
    title: 'Native package',
    hint: RUN_ON_NODE,
  });

export const notExported = (name: string, subpath: string): ProjectError =>
  new ProjectError(`The package "${name}" has no ${subpath === '.' ? 'main entry' : `entry "${subpath}"`}.`, {
    title: 'FailedToLoadModuleSSR',
    hint: 'Check the path against the package\'s documentation, or the "exports" of its package.json.',
  });

export const notProvided = (name: string, version: string, specifier: string): ProjectError =>
  new ProjectError(`Could not import "${specifier}": Orrery provides ${name} ${version}, without this entry.`, {
    title: 'FailedToLoadModuleSSR',
    hint: 'Check the path. If it is right, use the exact engine.',
    engine: 'exact',
  });
