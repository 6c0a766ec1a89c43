import type { FileSystem } from '../core/files/file-system.ts';
import type { ProjectError } from '../core/problems/project-error.ts';
import type { ResolveRequest } from '../core/site/feature.ts';
import { isInstalled } from './folders.ts';
import { readManifest } from './manifest.ts';

const ADDON_LOADER = /^(bindings|node-gyp-build.*|prebuild-install|(@mapbox\/)?node-pre-gyp)$/;
const PLATFORM_BUILD = /(darwin|linux|win32|windows)-(x64|arm64|64)/;

/** Whether a package compiles an addon, downloads one, or picks one from a package for each platform. */
export function hasNativeCode(files: FileSystem, folder: string): boolean {
  const { gypfile, dependencies = {}, optionalDependencies = {} } = readManifest(files, folder);
  return (
    gypfile === true ||
    files.isFile(`${folder}/binding.gyp`) ||
    Object.keys(dependencies).some((name) => ADDON_LOADER.test(name)) ||
    Object.keys(optionalDependencies).some((name) => PLATFORM_BUILD.test(name))
  );
}

/** A module that can be imported, and that names this package in an error as soon as anything from it is used. */
export const unusableModule = (name: string): string => `orrery:native?name=${encodeURIComponent(name)}`;

export const isNativeError = (error: unknown): boolean => (error as ProjectError).details?.title === 'Native package';

/**
 * Code often imports a native package for a task that never runs here, so the import fails only when it is used. But an
 * `import()` fails immediately if its caller may have a fallback, which is always assumed of a package.
 */
export function mayGoUnused(error: unknown, { site, side, importer, specifier }: ResolveRequest): boolean {
  if (side !== 'server' || !isNativeError(error)) return false;
  // The importer may be in any language that has imports, and has not been compiled, so it cannot be parsed here.
  const text = site.files.text(importer) ?? '';
  const isStatic = new RegExp(`\\b(from|import)\\s*['"]${specifier.replace(/\W/g, '\\$&')}['"]`).test(text);
  return isStatic || !(isInstalled(importer) || /\bcatch\b/.test(text));
}
