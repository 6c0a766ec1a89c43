import type { FileSystem } from '../core/files/file-system.ts';
import { readManifest, type Manifest } from './manifest.ts';

const ADDON_LOADER = /^(bindings|node-gyp-build.*|prebuild-install|(@mapbox\/)?node-pre-gyp)$/;
const PLATFORM_BUILD = /(darwin|linux|win32|windows)-(x64|arm64|64)/;

export const isForOnePlatform = ({ cpu }: Manifest): boolean =>
  Array.isArray(cpu) && cpu.some((name) => /^(x64|arm64|ia32|arm)$/.test(name));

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
